import { dirname, join } from 'node:path';
import { usageError } from '@coral/base/internal';
import { defineCommand, print } from '@coral/command';
import { openDisplay, readDisplayConfig, readSecret } from '@coral/monitor/internal';
import { answerCgi } from '@coral/report';
import { cgiFailure } from '@coral/report/internal';
import { presentation } from '../presentation.ts';
import { serve, SERVER_OPTIONS } from '../serving.ts';

export default defineCommand({
  name: 'display_report',
  summary: "show a monitor's report, as a CGI program or as a server of its own",
  operands: '[CGI.CONF]',
  description:
    'Started by a web server, it answers one request, and reads the file that CORAL_CGI_CONF names or else the cgi.conf beside the script.\nOtherwise it serves the report and prints its address. The options override [server].',
  examples: ['display_report /etc/coral/cgi.conf'],
  options: SERVER_OPTIONS,
  // A web server passes a visitor's words as arguments, when the query has no "=".
  ignoresArguments: () => process.env.GATEWAY_INTERFACE !== undefined && /^[^=]+$/.test(process.env.QUERY_STRING ?? ''),
  async run(context) {
    const { operands, log } = context;
    const { GATEWAY_INTERFACE, CORAL_CGI_CONF, SCRIPT_FILENAME = '' } = process.env;
    if (operands.length > 1) throw usageError('expected one file: cgi.conf');
    const isCgi = GATEWAY_INTERFACE !== undefined;
    try {
      const config = await readDisplayConfig(
        operands[0] ?? CORAL_CGI_CONF ?? join(dirname(SCRIPT_FILENAME), 'cgi.conf'),
      );
      const { report, close } = await openDisplay(config, (files) => presentation(files, log), log);
      try {
        if (!isCgi) return await serve(context, report, { otherwise: config.server });
        const { tokenFile, hosts } = config.server;
        await print(
          await answerCgi(report, process.env, { token: tokenFile && (await readSecret(tokenFile)), hosts, log }),
        );
      } finally {
        await close();
      }
    } catch (error) {
      if (isCgi) await print(cgiFailure());
      throw error;
    }
  },
});

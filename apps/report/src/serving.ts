import { once } from 'node:events';
import { integerOption, print, type Context, type Options } from '@coral/command';
import { readSecret, type DisplayConfig } from '@coral/monitor/internal';
import { serveReport, type Report } from '@coral/report';

export const SERVER_OPTIONS = {
  host: { long: 'host', value: 'ADDRESS', help: 'listen here (default: 127.0.0.1); off loopback a token is demanded' },
  port: {
    long: 'port',
    value: 'PORT',
    parse: integerOption(0, 65_535),
    help: 'listen on this port (default: 8340, or any if that is taken)',
  },
  tokenFile: { long: 'token-file', value: 'FILE', help: 'demand the token that stands in this file' },
  hosts: { long: 'allow-host', value: 'NAME', repeat: true, help: 'also answer to this host name' },
} as const satisfies Options;

/** Prints the report's address, and serves it while `work` runs and then until the command is told to stop. */
export async function serve(
  { options, log, signal }: Pick<Context<typeof SERVER_OPTIONS>, 'options' | 'log' | 'signal'>,
  report: Report,
  { otherwise, work }: { otherwise?: DisplayConfig['server']; work?: (url: string) => Promise<void> } = {},
): Promise<void> {
  const { host, port, tokenFile, hosts } = { ...otherwise, ...options };
  const token = tokenFile === undefined ? undefined : await readSecret(tokenFile);
  const server = await serveReport(report, { host, port, token, hosts, log });
  try {
    await print(`${server.url}\n`);
    await work?.(server.url);
    if (!signal.aborted) await once(signal, 'abort');
  } finally {
    await server.close();
  }
}

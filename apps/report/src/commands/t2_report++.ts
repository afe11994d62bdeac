import { defineCommand } from '@coral/command';
import coralReport, { CONTENT_OPTIONS } from './coral-report.ts';

export default defineCommand({
  name: 't2_report++',
  summary: 'the old name of coral report --out',
  operands: '[FILE…]',
  description:
    'Reads t2 files, or standard input, and writes a static report in the folder report unless --out names another.',
  examples: ['crl_flow -Ci=60 trace.pcap | t2_report++ --out traffic'],
  options: CONTENT_OPTIONS,
  run(context) {
    const operands = context.operands.length > 0 ? context.operands : ['-'];
    return coralReport.run({ ...context, operands, options: { out: 'report', ...context.options } });
  },
});

import { defineCommand } from '@coral/command';
import crlFlow from './crl_flow.ts';

export default defineCommand({
  ...crlFlow,
  name: 'crl_traffic2',
  summary: 'the old name of crl_flow -I',
  examples: ['crl_traffic2 -Ci=60 trace.pcap'],
  run: (context) => crlFlow.run({ ...context, options: { ...context.options, eachInterval: true } }),
});

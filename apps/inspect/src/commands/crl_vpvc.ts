import { defineCommand } from '@coral/command';
import crlRate from './crl_rate.ts';

export default defineCommand({
  ...crlRate,
  name: 'crl_vpvc',
  summary: 'the old name of crl_rate',
  examples: ['crl_vpvc -Ci=10 trace.crl'],
});

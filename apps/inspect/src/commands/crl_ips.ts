import { defineCommand } from '@coral/command';
import { newAddresses } from '@coral/stats/internal';
import { COUNTING_OPTIONS, mapped, texts, UNTIMED_SETTINGS, withCaptureAndRecords } from '../counting.ts';

export default defineCommand({
  name: 'crl_ips',
  summary: 'list the IPv4 addresses of a trace',
  operands: 'SOURCE…',
  description: 'Each source or destination address is printed once, when it is first seen.',
  examples: ['crl_ips sample:'],
  settings: UNTIMED_SETTINGS,
  options: COUNTING_OPTIONS,
  run: (context) =>
    withCaptureAndRecords(context, texts('address'), async (capture, out) => {
      for await (const found of newAddresses(capture.batches())) await out.rows(mapped(found, (address) => [address]));
    }),
});

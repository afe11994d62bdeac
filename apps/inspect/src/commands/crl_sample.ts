import { CAPTURE_SETTINGS } from '@coral/capture';
import { defineCommand } from '@coral/command';
import { ProtocolCounter } from '@coral/stats';
import { COUNTING_OPTIONS, integers, runTable, texts } from '../counting.ts';

export default defineCommand({
  name: 'crl_sample',
  summary: 'count IP and TCP traffic, TCP acks and pushes, and each protocol',
  operands: 'SOURCE…',
  examples: ['crl_sample sample:'],
  settings: CAPTURE_SETTINGS,
  options: COUNTING_OPTIONS,
  run: (context) =>
    runTable(context, {
      columns: [...texts('counter'), ...integers('pro', 'pkts', 'bytes')],
      createCounter: () => new ProtocolCounter(),
      cellsOf: ({ counter, protocol, packets, bytes }) => [counter, protocol, packets, bytes],
    }),
});

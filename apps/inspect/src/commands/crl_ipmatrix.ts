import { CAPTURE_SETTINGS } from '@coral/capture';
import { defineCommand } from '@coral/command';
import { MatrixCounter } from '@coral/stats';
import { COUNTING_OPTIONS, integers, mapped, runReport, texts } from '../counting.ts';

export default defineCommand({
  name: 'crl_ipmatrix',
  summary: 'count the traffic from each address to each other',
  operands: 'SOURCE…',
  description:
    'The first two lines are the total packets and bytes. Each other has a source, a destination, packets and bytes.',
  examples: ['crl_ipmatrix sample:'],
  settings: CAPTURE_SETTINGS,
  options: COUNTING_OPTIONS,
  run: (context) =>
    runReport(context, {
      columns: [...texts('src', 'dst'), ...integers('pkts', 'bytes')],
      createCounter: () => new MatrixCounter({ mergeInterfaces: true }),
      async write([matrix], out) {
        await out.text(`${matrix.packets}\n${matrix.bytes}\n`);
        await out.rows(mapped(matrix.pairs, ({ src, dst, packets, bytes }) => [src, dst, packets, bytes]));
      },
    }),
});

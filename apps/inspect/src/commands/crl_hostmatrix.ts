import { CAPTURE_SETTINGS } from '@coral/capture';
import { HostNames } from '@coral/io/internal';
import { defineCommand } from '@coral/command';
import { MatrixCounter } from '@coral/stats';
import { percent } from '@coral/stats/internal';
import { COUNTING_OPTIONS, decimals, integers, mapped, runReport, texts } from '../counting.ts';
import { namerOf } from '../matrix-names.ts';

export default defineCommand({
  name: 'crl_hostmatrix',
  summary: 'count the traffic from each host to each other, by name and as a share',
  operands: 'SOURCE…',
  description:
    'The columns are source, destination, packets, their percentage, bytes and their percentage.\nEvery address is looked up in the DNS.',
  examples: ['crl_hostmatrix -Cp=1000 trace.pcap'],
  settings: CAPTURE_SETTINGS,
  options: COUNTING_OPTIONS,
  run(context) {
    const hostNames = new HostNames();
    return runReport(context, {
      columns: [
        ...texts('src', 'dst'),
        ...['pkts', 'bytes'].flatMap((name) => [...integers(name), ...decimals(4, `${name}_percent`)]),
      ],
      createCounter: () => new MatrixCounter({ mergeInterfaces: true }),
      async write([matrix], out) {
        const name = await namerOf(matrix, hostNames);
        await out.rows(
          mapped(matrix.pairs, ({ src, dst, packets, bytes }) => [
            name(src),
            name(dst),
            packets,
            percent(packets, matrix.packets),
            bytes,
            percent(bytes, matrix.bytes),
          ]),
        );
      },
    });
  },
});

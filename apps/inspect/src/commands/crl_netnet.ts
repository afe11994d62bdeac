import { CAPTURE_SETTINGS } from '@coral/capture';
import { PARTIAL_OPTIONS } from '@coral/app-shared';
import { HostNames } from '@coral/io/internal';
import { defineCommand, integerOption } from '@coral/command';
import { describeHashTable } from '@coral/flow/internal';
import { MatrixCounter } from '@coral/stats';
import { formatId } from '@coral/table';
import { headings, integers, mapped, runReport, TABLE_OPTIONS, texts } from '../counting.ts';
import { namerOf } from '../matrix-names.ts';

const COLUMNS = [...texts('id', 'src', 'dst'), ...integers('pkts', 'bytes')];

export default defineCommand({
  name: 'crl_netnet',
  summary: 'count the traffic from each network to each other, by subinterface',
  operands: 'SOURCE…',
  description: 'A network is the first bits of an address; no routing table is used.',
  examples: ['crl_netnet -p 24 sample:'],
  settings: CAPTURE_SETTINGS,
  options: {
    prefix: {
      short: 'p',
      value: 'LENGTH',
      parse: integerOption(8, 32),
      help: 'keep this many bits of IPv4 addresses, and four times as many of IPv6 ones (default: 16)',
    },
    names: { short: 'a', help: 'with -p 32, print host names in place of addresses' },
    statistics: { short: 's', help: 'print hash table statistics on stderr' },
    noPartial: PARTIAL_OPTIONS.noPartial,
    ...TABLE_OPTIONS,
  },
  run(context) {
    const { options, log } = context;
    const { prefix = 16 } = options;
    if (options.names && prefix < 32) log.warn(`-a looks up the first address of each /${prefix}`);
    const hostNames = options.names && new HostNames();
    return runReport(context, {
      columns: COLUMNS,
      createCounter: () =>
        new MatrixCounter({
          prefixLength: prefix,
          onStatistics: options.statistics && ((family, table) => log.error(describeHashTable({ family, ...table }))),
        }),
      async write([matrix], out) {
        const name = await namerOf(matrix, hostNames);
        await out.text(headings(COLUMNS));
        await out.rows(
          mapped(matrix.pairs, (row) => [formatId(row.id), name(row.src), name(row.dst), row.packets, row.bytes]),
        );
      },
    });
  },
});

import { usageError } from '@coral/base/internal';
import {
  FORMAT_OPTION,
  HUMAN_OPTION,
  INTERVAL_SETTINGS,
  LOOKUP_OPTIONS,
  openIntervals,
  openTableOutput,
  OUTPUT_OPTIONS,
} from '@coral/app-shared';
import { refuseOverwriting } from '@coral/rotfile/internal';
import { defineCommand, integerOption } from '@coral/command';
import { openLookups } from '@coral/geodata';
import { convertInterval, mapTables, rankTable, type Interval } from '@coral/table';
import { loadLookups, parseTableTypes, withoutTimes } from '@coral/table/internal';

const TABLES = ['src_Prefix_Table', 'dst_Prefix_Table', 'Prefix_Matrix', 'AS_Matrix', 'Country_Matrix'];

export default defineCommand({
  name: 'crl_bycountry',
  summary: 'show the traffic to and from networks, and between networks, ASes and countries',
  operands: 'SOURCE… [ROUTES]',
  description:
    'Of two or more operands the last is a routing table: the output of parse_bgp_dump, or anything that t2_convert -R takes.\n' +
    'With none, the bundled data is used. The output is t2 tables, each sorted by bytes.',
  examples: ['crl_bycountry -n 5 -h sample:', 'crl_bycountry trace.pcap rib_parsed.txt'],
  settings: [...INTERVAL_SETTINGS, 'gzip'],
  options: {
    limit: { short: 'n', value: 'N', parse: integerOption(1), help: 'print only the first N rows of each table' },
    countries: LOOKUP_OPTIONS.countries,
    ...HUMAN_OPTION,
    ...FORMAT_OPTION,
    ...OUTPUT_OPTIONS,
  },
  async run(context) {
    const { options, operands, log } = context;
    if (operands.length === 0) throw usageError('expected a source, and then a routing table');
    const routes = operands.length > 1 && operands.at(-1) !== ']' ? operands.at(-1) : undefined;
    refuseOverwriting(options.rotateTo ?? options.output ?? '-', [...operands, options.countries ?? []].flat());
    const types = TABLES.flatMap((name) => parseTableTypes(name));
    const lookups = await loadLookups(types, openLookups({ routes, countries: options.countries, log }));
    const transform = (interval: Interval): Interval =>
      mapTables(convertInterval(mapTables(interval, withoutTimes), types, lookups), (table) =>
        rankTable(table, { by: 'bytes', limit: options.limit }),
      );
    const sources = routes === undefined ? operands : operands.slice(0, -1);
    await openTableOutput(context, { transform }).write(openIntervals(context, sources, { interval: 0n }));
  },
});

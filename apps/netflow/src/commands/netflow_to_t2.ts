import { COLUMN_OPTIONS, mapIntervals, openTableOutput } from '@coral/app-shared';
import { usageError } from '@coral/base/internal';
import { defineCommand } from '@coral/command';
import { readFlows } from '@coral/netflow';
import { refuseOverwriting } from '@coral/rotfile/internal';
import { openColumns } from '../columns.ts';
import { COUNTING_OPTIONS, FLOW_SETTINGS, hasLookupFiles, intervalOptionsOf, TABLE_OPTIONS } from '../options.ts';

export default defineCommand({
  name: 'netflow_to_t2',
  summary: 'turn NetFlow, IPFIX or sFlow into flow tables',
  operands: '[FILE…]',
  description:
    'A file, or standard input, holds the text of flowd-reader -Uc, nfdump -o csv or -o json, an AWS VPC flow log, a packet trace of export datagrams, IPFIX messages or raw datagrams.\n' +
    'A flow counts in the interval that holds its end. An interval lasts 300 s unless -Ci says otherwise, and stays open for another 3,600 s.\n' +
    'Each exporter is an interface; -Cv=2 lists their numbers, and the names and speeds that routers give their own interfaces.',
  examples: [
    'netflow_to_t2 exports.pcap | t2_top -Sb -n 10',
    'nfdump -R flows -o json | netflow_to_t2 -Ci=60',
    'netflow_to_t2 --with ip,router --format csv exports.pcap',
  ],
  settings: FLOW_SETTINGS,
  options: { ...COUNTING_OPTIONS, ...COLUMN_OPTIONS, ...TABLE_OPTIONS },
  async run(context) {
    const { options, operands, log, signal } = context;
    const files = operands.length > 0 ? operands : ['-'];
    refuseOverwriting(options.rotateTo ?? options.output ?? '-', files);
    if (hasLookupFiles(options) && !options.with?.flat().some((group) => group === 'lookups' || group === 'names'))
      throw usageError('the look-up files need --with lookups or --with names');
    const output = openTableOutput(context);
    const intervals = readFlows(files, {
      ...intervalOptionsOf(context),
      signal,
      onExporter: ({ name, iface }) => log.info(`interface ${iface} is ${name}`),
    });
    const lookUp = await openColumns(context);
    await output.write(lookUp ? mapIntervals(intervals, lookUp) : intervals);
  },
});

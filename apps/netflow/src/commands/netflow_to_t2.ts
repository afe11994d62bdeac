import { openTableOutput } from '@coral/app-shared';
import { refuseOverwriting } from '@coral/rotfile/internal';
import { defineCommand } from '@coral/command';
import { readFlows } from '@coral/netflow';
import { COUNTING_OPTIONS, FLOW_SETTINGS, intervalOptionsOf, TABLE_OPTIONS } from '../options.ts';

export default defineCommand({
  name: 'netflow_to_t2',
  summary: 'turn NetFlow, IPFIX or sFlow into flow tables',
  operands: '[FILE…]',
  description:
    'A file, or standard input, holds the text of flowd-reader -Uc, nfdump -o csv or -o json, an AWS VPC flow log, a packet trace of export datagrams, IPFIX messages or raw datagrams.\n' +
    'A flow counts in the interval that holds its end. An interval lasts 300 s unless -Ci says otherwise, and stays open for another 3,600 s.\n' +
    'Each exporter is an interface; -Cv=2 lists their numbers.',
  examples: ['netflow_to_t2 exports.pcap | t2_top -Sb -n 10', 'nfdump -R flows -o json | netflow_to_t2 -Ci=60'],
  settings: FLOW_SETTINGS,
  options: { ...COUNTING_OPTIONS, ...TABLE_OPTIONS },
  async run(context) {
    const { options, operands, log, signal } = context;
    const files = operands.length > 0 ? operands : ['-'];
    refuseOverwriting(options.rotateTo ?? options.output ?? '-', files);
    await openTableOutput(context).write(
      readFlows(files, {
        ...intervalOptionsOf(context),
        signal,
        onExporter: ({ name, iface }) => log.info(`interface ${iface} is ${name}`),
      }),
    );
  },
});

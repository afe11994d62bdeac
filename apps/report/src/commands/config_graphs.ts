import { usageError } from '@coral/base/internal';
import { defineCommand, print } from '@coral/command';
import { readReportConfig } from '@coral/monitor';
import { graphConfigText } from '@coral/monitor/internal';

export default defineCommand({
  name: 'config_graphs',
  summary: "turn a report's configuration into the list of graphs for create_graphs",
  operands: 'MONITOR…',
  description: 'Reads report.conf from standard input. Its relative paths are taken from the current folder.',
  examples: ['config_graphs uplink < report.conf > graph.conf'],
  options: {},
  async run({ operands }) {
    if (operands.length === 0) throw usageError('expected the names of one or more monitors');
    await print(graphConfigText(await readReportConfig('-'), operands));
  },
});

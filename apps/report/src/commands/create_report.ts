import { usageError } from '@coral/base/internal';
import { defineCommand } from '@coral/command';
import { createReport, readReportConfig } from '@coral/monitor';
import { openConfiguredStore } from '@coral/monitor/internal';
import { presentation } from '../presentation.ts';

export default defineCommand({
  name: 'create_report',
  summary: 'draw the graphs of each monitor that has new data or settings, and copy them to a web directory',
  operands: 'REPORT.CONF',
  examples: ['create_report report.conf'],
  options: { force: { short: 'f', help: 'draw every monitor that has data, new or not' } },
  async run({ options, operands, log }) {
    if (operands.length !== 1) throw usageError('expected one file: the report configuration');
    const config = await readReportConfig(operands[0]);
    const shown = await presentation(config.lookups, log);
    const store = await openConfiguredStore(config, { readOnly: true, log });
    try {
      await createReport(config, { store, ...shown }, options);
    } finally {
      await store.close();
    }
  },
});

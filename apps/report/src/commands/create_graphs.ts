import { CoralError } from '@coral/base';
import { defineCommand } from '@coral/command';
import { openConfiguredStore, readGraphConfig } from '@coral/monitor/internal';
import { drawGraphs } from '@coral/report';
import { presentation } from '../presentation.ts';

export default defineCommand({
  name: 'create_graphs',
  summary: 'draw SVG graphs and text tables from a store',
  description: 'Reads from standard input what config_graphs prints.',
  examples: ['config_graphs uplink < report.conf | create_graphs'],
  options: {},
  async run({ log }) {
    const config = await readGraphConfig('-');
    const shown = await presentation(config.lookups, log);
    const store = await openConfiguredStore(config, { readOnly: true, log });
    let status = 0;
    for (const set of config.sets) {
      // One monitor that fails must not cost the others their graphs.
      await drawGraphs({ store, ...shown }, set).catch((error) => {
        if (!(error instanceof CoralError)) throw error;
        log.error(error.message);
        status = 1;
      });
    }
    await store.close();
    return status;
  },
});

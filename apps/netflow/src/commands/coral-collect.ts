import { usageError } from '@coral/base/internal';
import {
  COLUMN_OPTIONS,
  FLOW_BOUND_OPTIONS,
  flowBoundsOf,
  mapIntervals,
  openLookupFiles,
  openTableOutput,
  refuseIdleSetting,
} from '@coral/app-shared';
import { defineCommand } from '@coral/command';
import { checkOutputFolder } from '@coral/rotfile/internal';
import { parsePrefix, type Prefix } from '@coral/ipmap';
import { collectFlows, completeNames, ExporterWatch, type NameLookups } from '@coral/netflow';
import { formatEndpoint, parseEndpoint } from '@coral/netflow/internal';
import { openStore } from '@coral/store';
import { checkMonitorName, Ingest, type Destination } from '@coral/store/internal';
import { openColumns } from '../columns.ts';
import { COUNTING_OPTIONS, FLOW_SETTINGS, hasLookupFiles, intervalOptionsOf, TABLE_OPTIONS } from '../options.ts';

const DEFAULT_LISTEN = '127.0.0.1:2055';

function parseNetworks(text: string): Prefix[] {
  return text.split(',').map((item) => {
    const prefix = parsePrefix(item.trim());
    if (!prefix) throw usageError('expected addresses or networks, such as 192.0.2.1,2001:db8::/32');
    return prefix;
  });
}

export default defineCommand({
  name: 'coral collect',
  summary: 'receive NetFlow, IPFIX and sFlow, and write flow tables or feed a store',
  description:
    'Runs until SIGINT or SIGTERM, and then writes out the open intervals. With --store, SIGHUP reloads the look-up files.\n' +
    'An interval lasts 300 s unless -Ci says otherwise, and stays open for its length and another 60 s.',
  examples: [
    'coral collect --listen 0.0.0.0:2055 --allow 192.0.2.1,192.0.2.2 -O flows/%F-%H%M.t2',
    'coral collect --listen 6343 --store store',
  ],
  settings: FLOW_SETTINGS,
  options: {
    listen: {
      long: 'listen',
      value: 'HOST:PORT',
      parse: parseEndpoint,
      repeat: true,
      help: `a UDP address (default: ${DEFAULT_LISTEN}; a port alone is on loopback)`,
    },
    allow: {
      long: 'allow',
      value: 'NETWORKS',
      parse: parseNetworks,
      repeat: true,
      help: 'accept only these exporters; single addresses become interfaces 0, 1, … in this order',
    },
    ...COUNTING_OPTIONS,
    ...COLUMN_OPTIONS,
    ...TABLE_OPTIONS,
    store: { long: 'store', value: 'DIR', help: "add to the report's store in DIR, and write no tables" },
    ...FLOW_BOUND_OPTIONS,
    monitor: {
      long: 'monitor',
      value: 'NAME',
      parse: checkMonitorName,
      help: 'with --store, what to call the traffic (default: flows)',
    },
  },
  async run(context) {
    const { options, log, signal } = context;
    const { store: directory, monitor = 'flows' } = options;
    const hasAny = (some: object): boolean => Object.keys(some).some((key) => key in options);
    const groups = new Set(options.with?.flat());
    if (directory === undefined && options.monitor !== undefined) throw usageError('--monitor needs --store');
    if (directory === undefined && hasAny(FLOW_BOUND_OPTIONS))
      throw usageError('--flow-days and --flow-gigabytes need --store');
    if (directory === undefined && hasLookupFiles(options) && !groups.has('lookups') && !groups.has('names'))
      throw usageError('the look-up files need --store or --with lookups or names');
    if (directory !== undefined && hasAny(TABLE_OPTIONS)) {
      throw usageError('expected --store or options for tables, not both');
    }
    if (directory !== undefined) {
      refuseIdleSetting(context, 'gzip', 'expected --store or options for tables, not both');
      checkOutputFolder(directory, { willCreate: true });
      groups.add('ip').add('router');
    }
    const watch = new ExporterWatch();
    const intervals = collectFlows({
      ...intervalOptionsOf(context),
      with: [...groups],
      listen: options.listen?.[0] ?? parseEndpoint(DEFAULT_LISTEN),
      alsoListen: options.listen?.slice(1),
      allow: options.allow?.flat(),
      signal,
      watch,
      onListening(endpoint) {
        log.error(`listening on ${formatEndpoint(endpoint)}`);
        if (!options.allow && !/^(127\.|::1$)/.test(endpoint.host))
          log.warn('anyone who can reach it may add flows; --allow names the exporters');
      },
      onExporter: ({ name, iface }) =>
        iface < 100 ? log.error(`interface ${iface} is ${name}`) : log.info(`interface ${iface} is ${name}`),
    });
    if (directory === undefined) {
      const output = openTableOutput(context, { waitForSpace: true });
      const lookUp = await openColumns(context);
      return output.write(lookUp ? mapIntervals(intervals, lookUp) : intervals);
    }

    const store = await openStore({ directory, flows: flowBoundsOf(options), log });
    let naming: NameLookups = {};
    const load = async (): Promise<Destination> => {
      const lookups = openLookupFiles(context);
      // Each file is read now, so that a bad one leaves all as it was.
      await Promise.all([lookups.countries(), lookups.networks()]);
      naming = { asFinder: await lookups.asFinder(), appPorts: await lookups.appPorts() };
      return { store, monitor, lookups };
    };
    try {
      const ingest = new Ingest(await load(), { isCollecting: true, exporters: () => watch.list(), log });
      process.on('SIGHUP', () => void ingest.reload(load));
      await ingest.run(
        groups.has('names') ? mapIntervals(intervals, (it) => completeNames(it, naming)) : intervals,
        signal,
      );
    } finally {
      await store.close();
    }
  },
});

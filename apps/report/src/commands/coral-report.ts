import { CoralError } from '@coral/base';
import { usageError } from '@coral/base/internal';
import {
  FLOW_BOUND_OPTIONS,
  flowBoundsOf,
  INTERVAL_SETTINGS,
  loadAllLookups,
  LOOKUP_FILE_OPTIONS,
  openLookupFiles,
} from '@coral/app-shared';
import { HostNames } from '@coral/io/internal';
import { defineCommand, integerOption, print } from '@coral/command';
import { checkOutputFolder } from '@coral/rotfile/internal';
import { readSubinterfaces } from '@coral/monitor';
import { existingJournalOf } from '@coral/monitor/internal';
import { writeReport } from '@coral/report';
import { checkReportFolder, parseZone, writeWhileGrowing } from '@coral/report/internal';
import { openStore } from '@coral/store';
import { checkMonitorName, Ingest, MAX_TOP, type Destination, type MonitorMap } from '@coral/store/internal';
import { compileLightly, keepHeapLean } from '../v8-tuning.ts';
import { presentation } from '../presentation.ts';
import { serve, SERVER_OPTIONS } from '../serving.ts';
import { SourceAlerts } from '../source-alerts.ts';
import { openSource, SOURCE_OPTIONS } from '../sources.ts';

export const CONTENT_OPTIONS = {
  out: { long: 'out', value: 'DIR', help: 'write static files, beginning with DIR/index.html, and serve nothing' },
  title: { long: 'title', value: 'TEXT', help: 'the heading of every page' },
  zone: {
    long: 'zone',
    value: 'NAME',
    parse: parseZone,
    help: 'show times in this zone, such as Europe/Berlin (default: UTC)',
  },
  monitor: {
    long: 'monitor',
    value: 'NAME',
    parse: checkMonitorName,
    help: 'what to call the link (default: the name of its source)',
  },
  subinterfaces: { long: 'subinterfaces', value: 'FILE', help: 'divide the traffic among monitors by this map' },
  store: {
    long: 'store',
    value: 'DIR',
    help: 'add to the store in DIR and report on all of it; a source is then optional',
  },
  top: {
    long: 'top',
    value: 'N',
    parse: integerOption(1, MAX_TOP),
    help: "keep each interval's top N entries by each counter (default: the store's setting, or 50)",
  },
  ...FLOW_BOUND_OPTIONS,
  ...SOURCE_OPTIONS,
  alerts: { long: 'alerts', help: 'run the built-in rules on the source, and show their alerts' },
  names: { short: 'a', long: 'names', help: 'show host names beside addresses, from reverse DNS' },
  ...LOOKUP_FILE_OPTIONS,
} as const;

export default defineCommand({
  name: 'coral report',
  summary: 'show traces, t2 files or a live link as a web report',
  operands: 'SOURCE…',
  description:
    'Serves the report on loopback and prints its address. A source is a trace, a t2 file, - for standard input, if:NAME, sample:, or udp:HOST:PORT for NetFlow, IPFIX and sFlow.\nWithout -Ci, an interval lasts 10 s on a live link, and up to 300 s in a trace, by its length.',
  examples: ['coral report sample:', 'coral report --out report day.pcap.gz', 'coral report --store store if:eth0'],
  settings: INTERVAL_SETTINGS,
  options: { ...CONTENT_OPTIONS, ...SERVER_OPTIONS },
  async run(context) {
    const { options, operands, log, signal } = context;
    const { out, top, store: directory } = options;
    const hasSource = operands.length > 0;
    if (!hasSource && directory === undefined) throw usageError('expected a source, such as trace.pcap or sample:');
    if (options.monitor && options.subinterfaces) throw usageError('expected --monitor or --subinterfaces, not both');
    if (out !== undefined && Object.keys(SERVER_OPTIONS).some((key) => key in options)) {
      throw usageError('--out starts no server, so --host, --port, --token-file and --allow-host do not apply');
    }
    if (!hasSource && (options.monitor ?? options.subinterfaces ?? top ?? options.routes) !== undefined) {
      throw usageError('--monitor, --subinterfaces, --top and --routes apply to a source, and none is given');
    }
    if (!hasSource && (options.flowDays ?? options.flowGigabytes ?? options.portsOnly) !== undefined)
      throw usageError(
        '--flow-days, --flow-gigabytes and --ports-only apply to a source; coral store set changes a store',
      );
    if (options.alerts && directory !== undefined)
      throw usageError(
        '--alerts keeps none, so it does not go with --store; coral serve keeps them, and coral alerts --store finds them',
      );
    if (out !== undefined) checkOutputFolder(out, { willCreate: true });
    if (out !== undefined) checkReportFolder(out);
    if (hasSource && directory !== undefined) checkOutputFolder(directory, { willCreate: true });

    keepHeapLean({ isInMemory: directory === undefined });
    const lookups = openLookupFiles(context);
    const { names, credits } = await presentation(options, log, lookups);
    const readMap = async (): Promise<MonitorMap | undefined> =>
      options.subinterfaces === undefined ? undefined : readSubinterfaces(options.subinterfaces);
    const map = await readMap();
    const purpose = directory !== undefined ? 'store' : out !== undefined ? 'pages' : 'server';
    const source = hasSource ? await openSource(context, purpose, lookups) : undefined;
    // Memory keeps all of an input that ends, and a day of one that may not.
    const retention = directory === undefined ? { intervalDays: source?.isStream ? 1 : Infinity } : undefined;
    // A store that lasts has routers of its own, which the sample's must not replace.
    const routers = directory === undefined ? source?.routers : undefined;
    const flows = { ...flowBoundsOf(options), days: options.flowDays ?? retention?.intervalDays };
    const store = await openStore({
      directory,
      readOnly: !source,
      top,
      retention,
      flows,
      routers,
      log,
    });
    const hostNames = options.names && new HostNames().lookUp;
    const monitor = map ?? options.monitor ?? source?.name ?? '';
    const found = options.alerts
      ? new SourceAlerts({ monitor, routers, lookups: await loadAllLookups(lookups) }, log)
      : undefined;
    const report = {
      store,
      alerts: found?.journal ?? (directory === undefined ? undefined : existingJournalOf(directory, log)),
      title: options.title,
      zone: options.zone,
      names: {
        ...names,
        ...(options.networks === undefined && source?.networkName && { networkName: source.networkName }),
        hostNames,
      },
      credits,
      live: source?.isStream ?? true,
    };

    let status = 0;
    const work = async (): Promise<void> => {
      if (!source) return;
      const { intervals, isStream, isCollecting, exporters } = source;
      const destination = { store, top, lookups, monitor };
      const ingest = new Ingest(destination, {
        isCollecting,
        exporters,
        onInterval: found?.add,
        separateOverlaps: !directory && !isCollecting,
        log,
      });
      const load = async (): Promise<Destination> => {
        const newMap = await readMap();
        const fresh = openLookupFiles(context);
        // Each file is read now, so that a bad one leaves all as it was.
        const [shown] = await Promise.all([presentation(options, log, fresh), fresh.countries()]);
        report.names = { ...shown.names, hostNames };
        return { ...destination, monitor: newMap ?? monitor, lookups: fresh };
      };
      if (isStream && directory !== undefined) process.on('SIGHUP', () => void ingest.reload(load));
      try {
        // A file can be read again, so its failure is reported and not waited out.
        await ingest.run(intervals, isStream ? signal : undefined);
      } catch (error) {
        if (error === signal.reason) return;
        // What could be read is still reported.
        if (!(error instanceof CoralError) || (await store.monitors()).length === 0) throw error;
        log.error(error.message);
        status = 1;
      } finally {
        report.live = false;
        await found?.finish();
      }
    };
    try {
      if (!source?.isStream) await work();
      if (out === undefined) await serve(context, report, { work: source?.isStream ? work : undefined });
      else {
        if (!source?.isStream) compileLightly();
        await (source?.isStream ? writeWhileGrowing(report, out, work()) : writeReport(report, out));
        await print(`${out.replace(/\/$/, '')}/index.html\n`);
      }
    } finally {
      await store.close();
    }
    return status;
  },
});

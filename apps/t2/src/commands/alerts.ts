import { makeRules } from '@coral/alert';
import { INTERVAL_SETTINGS, loadNaming, LOOKUP_FILE_OPTIONS, namesCollector } from '@coral/app-shared';
import { usageError } from '@coral/base/internal';
import { defineCommand } from '@coral/command';
import { readRoutersFile, readRulesFile } from '@coral/monitor/internal';
import { checkOutputFile, refuseOverwriting } from '@coral/rotfile/internal';
import { alertsOfSources, alertsOfStore } from '../alerts/find-alerts.ts';
import { writeAlerts } from '../alerts/write-alerts.ts';
import { FILE_OPTIONS } from '../flows/ask-files.ts';
import { STORE_OPTIONS } from '../flows/ask-store.ts';
import type { NameOfAs } from '../flows/for-people.ts';
import { parseMoment } from '../flows/times.ts';
import { DESTINATION_OPTIONS } from '../tables.ts';

export default defineCommand({
  name: 'coral alerts',
  summary: 'find floods, scans and what your own rules describe, in traces, exports or a store',
  operands: 'SOURCE… | --store DIR',
  description:
    'A source is any that coral flows reads, if:NAME or udp:HOST:PORT. It prints nothing if there is nothing, and delivers nothing.\n' +
    'An alert is printed when it closes, and from a live source also when it opens.',
  examples: [
    'coral alerts sample:campus',
    'coral alerts --rules rules.toml --format json day.pcap.gz',
    'coral alerts --store store --from 2h',
  ],
  settings: INTERVAL_SETTINGS,
  options: {
    rules: {
      long: 'rules',
      value: 'FILE',
      help: 'change the built-in rules, or add to them, by the [rules] in this TOML file',
    },
    routers: {
      long: 'routers',
      value: 'FILE',
      help: "take interfaces' speeds and boundaries from the [routers] in this TOML file",
    },
    store: STORE_OPTIONS.store,
    monitor: {
      long: 'monitor',
      value: 'NAME',
      help: "with --store, only this monitor's flows; otherwise what to call the traffic",
    },
    from: { long: 'from', value: 'TIME', parse: parseMoment, help: 'with --store, begin here' },
    to: { long: 'to', value: 'TIME', parse: parseMoment, help: 'with --store, end here' },
    packets: FILE_OPTIONS.packets,
    ...LOOKUP_FILE_OPTIONS,
    ...DESTINATION_OPTIONS,
  },
  async run(context) {
    const { options, operands, config } = context;
    const { store, monitor, from, to, packets = false, output = '-' } = options;
    if ((operands.length === 0) === (store === undefined))
      throw usageError('expected one or more sources, or else --store DIR');
    if (store === undefined && (from ?? to) !== undefined) throw usageError('--from and --to need --store');
    if (!((from ?? 0) < (to ?? Infinity))) throw usageError('expected a range that begins before it ends');
    const setting = INTERVAL_SETTINGS.find((name) => config.given.has(name));
    if (store !== undefined && (packets || setting))
      throw usageError(`${packets ? '--packets' : `-C${setting}`} applies to sources, not to a store`);
    checkOutputFile(output);
    refuseOverwriting(output, [...operands, options.rules ?? [], options.routers ?? []].flat());
    if (packets && namesCollector(operands)) throw usageError('--packets applies to traces');

    const rules = options.rules === undefined ? makeRules() : await readRulesFile(options.rules);
    const routers = options.routers === undefined ? undefined : await readRoutersFile(options.routers);
    const { lookups = {} } = await loadNaming(context);
    const search = { rules, routers, lookups, monitor, from, to };
    const alerts =
      store === undefined ? alertsOfSources(context, search, packets) : alertsOfStore(context, store, search);
    await writeAlerts(context, alerts, (lookups.asFinder as { nameOf?: NameOfAs } | undefined)?.nameOf);
  },
});

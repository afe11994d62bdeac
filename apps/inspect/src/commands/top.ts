import { isatty } from 'node:tty';
import { NANOS_PER_SECOND, usageError } from '@coral/base/internal';
import { Capture, CAPTURE_SETTINGS } from '@coral/capture';
import {
  loadNaming,
  LOOKUP_OPTIONS,
  NAMES_OPTION,
  namesCollector,
  NO_PARTIAL_OPTION,
  openLookupFiles,
  withCapture,
} from '@coral/app-shared';
import { HostNames } from '@coral/io/internal';
import { defineCommand, integerOption } from '@coral/command';
import type { TopView } from '@coral/stats';
import { VIEW_NAMES } from '@coral/stats/internal';
import type { Counter } from '@coral/table';
import { TABLE_OPTIONS } from '../counting.ts';
import { TopDisplay } from '../top/display.ts';
import { writeTopLines } from '../top/lines.ts';
import { capturedIntervals, exportedIntervals } from '../top/sources.ts';

function parseView(text: string): TopView {
  const view = VIEW_NAMES.find((name) => name === text);
  if (view) return view;
  throw usageError('expected flows, hosts, apps or names');
}

function parseOrder(text: string): Counter {
  const counter = (['bytes', 'packets', 'flows'] as const).find((name) => name[0] === text);
  if (counter) return counter;
  throw usageError('expected -Sb, -Sp or -Sf');
}

export default defineCommand({
  name: 'coral top',
  summary: 'watch rates and the top flows, hosts, applications and server names',
  operands: 'SOURCE…',
  description:
    'A source may also be udp:HOST:PORT, for NetFlow, IPFIX and sFlow.\nKeys: Tab, or f, h, a and s, switch the view; b, p and l sort by bytes, packets and flows; Space pauses; q quits.\nAn interval lasts 1 s on a live link or stdin, 5 s on udp:, and 60 s in a file, where n goes on to the next at once.\nWhen stdout is not a terminal, plain lines are printed.',
  examples: ['coral top if:eth0', 'coral top udp:2055', 'coral top -Ci=3600 --view apps -n 3 sample: | head'],
  settings: CAPTURE_SETTINGS,
  options: {
    view: {
      long: 'view',
      value: 'VIEW',
      parse: parseView,
      help: 'show flows, hosts, apps or names (default: flows on a terminal, and else all four)',
    },
    by: { short: 'S', value: 'b|p|f', parse: parseOrder, help: 'sort by bytes (the default), packets or flows' },
    limit: { short: 'n', value: 'N', parse: integerOption(1), help: 'show N rows (default: a screenful, or 10)' },
    ...NAMES_OPTION,
    ports: LOOKUP_OPTIONS.ports,
    portsOnly: {
      long: 'ports-only',
      help: 'read headers alone, which is faster: no server names, and applications by their ports',
    },
    ...NO_PARTIAL_OPTION,
    ...TABLE_OPTIONS,
  },
  async run(context) {
    const { options, config, log } = context;
    const { view, by = 'bytes', limit } = options;
    if (options.portsOnly && view === 'names') throw usageError('expected --ports-only or --view names, not both');
    const isCollecting = namesCollector(context.operands);
    if (isCollecting && options.noPartial) throw usageError('exported flows have no partial packets to leave out');
    const isLive = isCollecting || config.sources.some(({ prefix, paths }) => prefix === 'if' || paths[0] === '-');
    const reading = { interval: (isLive ? 1n : 60n) * NANOS_PER_SECOND, headersOnly: options.portsOnly === true };
    const loaders = openLookupFiles(context);
    const appPorts = await loaders.appPorts();
    const naming = options.portsOnly ? undefined : await loadNaming(context, loaders);
    const hostNames = options.names && new HostNames();

    if (!isatty(1) || options.format || options.output) {
      const lines = { views: view ? [view] : VIEW_NAMES, by, limit: limit ?? 10, appPorts, hostNames };
      if (isCollecting) return writeTopLines(context, exportedIntervals(context, naming), lines);
      return withCapture(context, reading, (capture) =>
        writeTopLines(context, capturedIntervals(capture.events(), naming, { reuseRows: true }), lines),
      );
    }

    // A message would be lost with the screen, so each waits until that is closed.
    const held: (() => void)[] = [];
    const hold = (level: 'error' | 'warn' | 'info') => (message: string) => void held.push(() => log[level](message));
    const stop = new AbortController();
    context.signal.addEventListener('abort', () => stop.abort());
    const later = { error: hold('error'), warn: hold('warn'), info: hold('info') };
    const quiet = { signal: stop.signal, log: later };
    const intervals = isCollecting
      ? exportedIntervals(context, naming, quiet)
      : capturedIntervals(
          new Capture(config, { ...reading, partial: !options.noPartial, ...quiet }).events(),
          naming && { ...naming, log: later },
        );
    // A wrong CORAL_DNS_SERVER is refused now, while a message can be seen.
    await hostNames?.lookUp([]);
    const display = new TopDisplay({
      view: view ?? 'flows',
      by,
      limit: limit ?? Infinity,
      appPorts,
      hostNames,
      isLive,
      stop,
    });
    try {
      await display.show(intervals);
    } finally {
      for (const print of held) print();
    }
  },
});

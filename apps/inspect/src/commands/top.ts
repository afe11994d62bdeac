import { isatty } from 'node:tty';
import { defaultAppPorts, loadAppPorts } from '@coral/appports';
import { NANOS_PER_SECOND, usageError } from '@coral/base/internal';
import { Capture, CAPTURE_SETTINGS } from '@coral/capture';
import { LOOKUP_OPTIONS, NAMES_OPTION, NO_PARTIAL_OPTION, withCapture } from '@coral/app-shared';
import { HostNames } from '@coral/io/internal';
import { defineCommand, integerOption } from '@coral/command';
import { countFlows } from '@coral/flow';
import type { TopView } from '@coral/stats';
import { TOP_VIEWS } from '@coral/stats/internal';
import type { Counter } from '@coral/table';
import { TABLE_OPTIONS } from '../counting.ts';
import { TopDisplay } from '../top/display.ts';
import { writeTopLines } from '../top/lines.ts';

function parseView(text: string): TopView {
  const view = TOP_VIEWS.find((name) => name === text);
  if (view) return view;
  throw usageError('expected flows, hosts or apps');
}

function parseOrder(text: string): Counter {
  const counter = (['bytes', 'packets', 'flows'] as const).find((name) => name[0] === text);
  if (counter) return counter;
  throw usageError('expected -Sb, -Sp or -Sf');
}

export default defineCommand({
  name: 'coral top',
  summary: 'watch rates and the top flows, hosts and applications',
  operands: 'SOURCE…',
  description:
    'Keys: Tab, or f, h and a, switch the view; b, p and l sort by bytes, packets and flows; Space pauses; q quits.\nAn interval lasts 1 s on a live link or stdin, and 60 s in a file, where n goes on to the next at once.\nWhen stdout is not a terminal, plain lines are printed.',
  examples: ['coral top if:eth0', 'coral top -Ci=3600 --view apps -n 3 sample: | head'],
  settings: CAPTURE_SETTINGS,
  options: {
    view: {
      long: 'view',
      value: 'VIEW',
      parse: parseView,
      help: 'show flows, hosts or apps (default: flows on a terminal, and else all three)',
    },
    by: { short: 'S', value: 'b|p|f', parse: parseOrder, help: 'sort by bytes (the default), packets or flows' },
    limit: { short: 'n', value: 'N', parse: integerOption(1), help: 'show N rows (default: a screenful, or 10)' },
    ...NAMES_OPTION,
    ports: LOOKUP_OPTIONS.ports,
    ...NO_PARTIAL_OPTION,
    ...TABLE_OPTIONS,
  },
  async run(context) {
    const { options, config, log } = context;
    const { view, by = 'bytes', limit } = options;
    const isLive = config.sources.some(({ prefix, paths }) => prefix === 'if' || paths[0] === '-');
    const reading = { interval: (isLive ? 1n : 60n) * NANOS_PER_SECOND, headersOnly: true };
    const appPorts = options.ports === undefined ? defaultAppPorts() : await loadAppPorts(options.ports, { log });
    const hostNames = options.names && new HostNames();

    if (!isatty(1) || options.format || options.output) {
      const lines = { views: view ? [view] : TOP_VIEWS, by, limit: limit ?? 10, appPorts, hostNames };
      return withCapture(context, reading, (capture) =>
        writeTopLines(context, countFlows(capture.events(), { mergeInterfaces: true, reuseRows: true }), lines),
      );
    }

    // A message would be lost with the screen, so each waits until that is closed.
    const held: (() => void)[] = [];
    const hold = (level: 'warn' | 'info') => (message: string) => void held.push(() => log[level](message));
    const stop = new AbortController();
    context.signal.addEventListener('abort', () => stop.abort());
    const later = { warn: hold('warn'), info: hold('info') };
    const capture = new Capture(config, { ...reading, partial: !options.noPartial, signal: stop.signal, log: later });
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
      await display.show(countFlows(capture.events(), { mergeInterfaces: true }));
    } finally {
      for (const print of held) print();
    }
  },
});

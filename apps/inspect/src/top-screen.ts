// What coral top draws, as lines of text.
import { groupDigits, printable, secondsOf } from '@coral/base';
import { megabitsPerSecond, percent, perSecond, type TopRow, type TopView } from '@coral/stats';
import type { Counter, Counts, Interval } from '@coral/t2';

export interface Screen {
  readonly width: number;
  readonly view: TopView;
  readonly by: Counter;
  /** Absent until the first interval has ended. */
  readonly interval: Interval | undefined;
  readonly rows: readonly TopRow[];
  readonly names: ReadonlyMap<string, string> | undefined;
  readonly status: string;
}

/** The lines that are not rows. */
export const FRAME_LINES = 5;

const KEYS = 'q quit  Tab/f/h/a view  b/p/l sort  Space pause  n next';
const FIGURE_WIDTH = 11;

export function totalsOfInterval({ sections }: Interval): Counts {
  const families = sections.flatMap(({ ipv4, ipv6 }) => [ipv4, ipv6]);
  const sum = (counter: Counter): number => families.reduce((total, family) => total + (family?.[counter] ?? 0), 0);
  return { packets: sum('packets'), bytes: sum('bytes'), flows: sum('flows') };
}

/** No line is wider than the screen. */
export function drawScreen({ width, view, by, interval, rows, names, status }: Screen): string[] {
  const fit = (text: string, room = width): string => text.slice(0, Math.max(room, 0)).padEnd(room);
  const line = (label: string, figures: string[]): string =>
    fit(fit(label, Math.min(width - 4 * FIGURE_WIDTH, 100)) + figures.map((it) => it.padStart(FIGURE_WIDTH)).join(''));
  if (!interval) return [fit(`coral top  waiting for the first interval  ${status}`), '', fit(KEYS)];

  const { begin, duration, droppedPackets } = interval;
  const totals = totalsOfInterval(interval);
  const rates = ({ bytes, packets }: Counts): string[] => [
    megabitsPerSecond(bytes, duration).toFixed(3),
    scaled(perSecond(packets, duration)),
  ];
  const [megabits, packets] = rates(totals);
  const time = new Date(1000 * secondsOf(begin + duration)).toLocaleString('sv');
  const sorted = (heading: string, counter: Counter): string => (counter === by ? `*${heading}` : heading);
  const headings = [sorted('Mbit/s', 'bytes'), sorted('pkt/s', 'packets'), sorted('flows', 'flows'), 'share'];
  return [
    fit(`coral top  ${time}  ${status}`),
    fit(`${megabits} Mbit/s  ${packets} pkt/s  ${groupDigits(totals.flows)} flows  ${groupDigits(droppedPackets)} dropped`),
    fit(KEYS),
    '',
    `\x1b[7m${line(view.toUpperCase(), headings)}\x1b[m`,
    ...rows.map((row) =>
      line(printable(row.label(names)), [
        ...rates(row),
        groupDigits(row.flows),
        `${percent(row[by], totals[by]).toFixed(1)}%`,
      ]),
    ),
  ];
}

function scaled(rate: number): string {
  return rate < 100 ? rate.toFixed(2) : groupDigits(Math.round(rate));
}

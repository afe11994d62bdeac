// What coral top draws, as lines of text.
import { groupDigits, perSecond, printable, secondsOf } from '@coral/base/internal';
import type { Counter, Counts, Interval } from '@coral/table';
import { percent } from '../counter.ts';
import type { TopRow, TopView } from '../top.ts';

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

const KEYS = 'q quit  Tab/f/h/a/s view  b/p/l sort  Space pause  n next';
const FIGURE_WIDTH = 7;

export function totalsOfInterval({ sections }: Interval): Counts {
  const families = sections.flatMap(({ ipv4, ipv6 }) => [ipv4, ipv6]);
  const sum = (counter: Counter): number => families.reduce((total, family) => total + (family?.[counter] ?? 0), 0);
  return { packets: sum('packets'), bytes: sum('bytes'), flows: sum('flows') };
}

/** No line is wider than the screen. */
export function drawScreen({ width, view, by, interval, rows, names, status }: Screen): string[] {
  const fit = (text: string, room = width): string => text.slice(0, Math.max(room, 0)).padEnd(room);
  const line = (label: string, figures: string[]): string =>
    fit(
      fit(label, Math.min(width - figures.length * FIGURE_WIDTH, rows.some(({ detail }) => detail) ? 160 : 100)) +
        figures.map((it) => it.padStart(FIGURE_WIDTH)).join(''),
    );
  if (!interval) return [fit(`coral top  waiting for the first interval  ${status}`), '', fit(KEYS)];

  const { begin, duration, droppedPackets } = interval;
  const totals = totalsOfInterval(interval);
  const rates = ({ bytes, packets }: Counts): string[] => [
    scaled(perSecond(8 * bytes, duration)),
    scaled(perSecond(packets, duration)),
  ];
  const [bits, packets] = rates(totals);
  const time = new Date(1000 * secondsOf(begin + duration)).toLocaleString('sv');
  const sorted = (heading: string, counter: Counter): string => (counter === by ? `*${heading}` : heading);
  // The view of flows has no column of flow counts: it would always say 1, and the names need the room.
  const counted = (cell: string): string[] => (view === 'flows' ? [] : [cell]);
  const headings = [
    sorted('bit/s', 'bytes'),
    sorted('pkt/s', 'packets'),
    ...counted(sorted('flows', 'flows')),
    'share',
  ];
  return [
    fit(`coral top  ${time}  ${status}`),
    fit(`${bits} bit/s  ${packets} pkt/s  ${groupDigits(totals.flows)} flows  ${groupDigits(droppedPackets)} dropped`),
    fit(KEYS),
    '',
    `\x1b[7m${line(view.toUpperCase(), headings)}\x1b[m`,
    ...rows.map((row) =>
      line(printable(row.detail ? `${row.label(names)}  ${row.detail}` : row.label(names)), [
        ...rates(row),
        ...counted(row.flows < 1000 ? String(row.flows) : scaled(row.flows)),
        `${percent(row[by], totals[by]).toFixed(1)}%`,
      ]),
    ),
  ];
}

/** Three digits and a multiplier, such as `12.3M`. */
function scaled(value: number): string {
  let power = 0;
  for (; value >= 999.5 && power < 5; power++) value /= 1000;
  return (value < 1 ? value.toFixed(2) : value.toPrecision(3)) + ' kMGTP'[power].trim();
}

import type { Alert } from '@coral/alert';
import { formatSi, printable } from '@coral/base/internal';
import type { NameOfAs } from '../flows/for-people.ts';

const HEADINGS: Readonly<Record<string, string>> = {
  ...{ pro: 'protocols', src: 'sources', dst: 'destinations', src_port: 'from ports', dst_port: 'to ports' },
  ...{
    src_as: 'from ASes',
    src_country: 'from countries',
    exporter: 'routers',
    in_if: 'interfaces',
    bpp: 'packet sizes',
  },
};
const WIDTH = 15;

const timeText = (seconds: number): string => new Date(1000 * seconds).toISOString().replace(/\.000Z$/, 'Z');

/** Such as `53 (90%), 123 (10%)`. */
export function leadersText({ leading }: Alert, field: string, nameOf?: NameOfAs): string {
  const named = (key: string): string => [key, field === 'src_as' && nameOf?.(key)].filter(Boolean).join(' ');
  return (leading[field] ?? [])
    .map(({ key, share }) => `${named(key)} (${share < 0.005 ? '<1' : Math.round(100 * share)}%)`)
    .join(', ');
}

export const LEADING_FIELDS = Object.keys(HEADINGS);

/** A heading, and a line for each fact. */
export function alertText(alert: Alert, nameOf?: NameOfAs): string {
  const { start, latest, state, peakTime, threshold } = alert;
  const facts = [
    ['monitor', alert.monitor],
    ['time', state === 'open' ? `since ${timeText(start)}` : `${timeText(start)} to ${timeText(latest)}`],
    ['peak', `at ${timeText(peakTime)}, over a threshold of ${formatSi(threshold, '').trim()}`],
    ...LEADING_FIELDS.map((field) => [HEADINGS[field], leadersText(alert, field, nameOf)]),
    ['filter', alert.filter],
  ];
  const lines = facts.flatMap(([name, value]) => (value ? `  ${name!.padEnd(WIDTH)} ${value}` : []));
  return `${[alert.summary, ...lines].map((line) => printable(line)).join('\n')}\n`;
}

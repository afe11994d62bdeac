import type { Alert } from '@coral/alert';
import { openOutput, withNamedFormat, withRecords } from '@coral/app-shared';
import { makeTime } from '@coral/base';
import type { Context } from '@coral/command';
import type { NameOfAs } from '../flows/for-people.ts';
import type { DESTINATION_OPTIONS } from '../tables.ts';
import { alertText, LEADING_FIELDS, leadersText } from './for-people.ts';

const text = (name: string): { name: string; type: 'text' } => ({ name, type: 'text' });
const COLUMNS = [
  ...['id', 'rule', 'state', 'monitor', 'subject', 'summary'].map(text),
  ...['start', 'latest', 'peak_time'].map((name) => ({ name, type: 'time', decimals: 0 }) as const),
  ...['peak', 'threshold'].map((name) => ({ name, type: 'number' }) as const),
  ...['unit', 'filter', ...LEADING_FIELDS.map((field) => `leading_${field}`)].map(text),
];

function rowOf(alert: Alert): (string | number | bigint | undefined)[] {
  const { id, rule, state, monitor, subject, summary, start, latest, peakTime, peak, threshold, unit, filter } = alert;
  return [
    ...[id, rule, state, monitor, Object.values(subject).join(' '), summary],
    ...[start, latest, peakTime].map((time) => makeTime(Math.floor(time))),
    ...[peak, threshold, unit, filter, ...LEADING_FIELDS.map((field) => leadersText(alert, field))],
  ];
}

/** JSON has each alert as a receiver gets it. With no alert, standard output gets nothing, not even headings. */
export async function writeAlerts(
  given: Context<typeof DESTINATION_OPTIONS>,
  alerts: AsyncIterable<Alert>,
  nameOf?: NameOfAs,
): Promise<void> {
  const context = withNamedFormat(given);
  const { format, output = '-' } = context.options;
  const reader = alerts[Symbol.asyncIterator]();
  let next = await reader.next();
  if (next.done && output === '-') return;
  const each = async (write: (alert: Alert) => Promise<void>): Promise<void> => {
    try {
      for (; !next.done; next = await reader.next()) await write(next.value);
    } finally {
      await reader.return?.();
    }
  };
  if (format !== 'json')
    return withRecords(context, COLUMNS, (out) =>
      each((alert) => out.rows([rowOf(alert)], () => alertText(alert, nameOf))),
    );
  const file = openOutput(context);
  await file.begin(0n);
  await each((alert) => file.write(Buffer.from(`${JSON.stringify(alert)}\n`))).finally(() => file.close());
}

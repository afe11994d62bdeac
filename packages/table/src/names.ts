// The columns of the group `names`, which describe one conversation together.
import type { ValueColumn } from './columns.ts';
import type { Field } from './fields.ts';
import { columnNamed, type Rows } from './rows.ts';

/** The values of `app_from`, the strongest first. */
export const EVIDENCE = ['name', 'payload', 'as', 'port'];

/** Then `app` no longer follows from the ports. */
export function hasNames(rows: Rows): boolean {
  return columnNamed(rows, 'app_from') !== undefined;
}

/** `rtt` is not: one row of a connection has it, which need not be the one with the name. */
export function isOfNames({ group, alsoIn, name }: Field): boolean {
  return (group === 'names' || alsoIn === 'names') && name !== 'rtt';
}

export function textAt(column: ValueColumn | undefined, row: number): string | undefined {
  const place = column ? column.values[row] : NaN;
  return Number.isNaN(place) ? undefined : column?.labels?.[place];
}

/** The lower, the stronger. No evidence is the weakest. */
export function rankOfEvidence(from: string | undefined): number {
  const rank = from === undefined ? -1 : EVIDENCE.indexOf(from);
  return rank < 0 ? EVIDENCE.length : rank;
}

/** How much each row says, where lower is more: a name from a hello, or else from DNS, and then the evidence. */
export function rankNames(rows: Rows): (row: number) => number {
  const [name, source, app, from] = ['server_name', 'name_from', 'app', 'app_from'].map((it) => columnNamed(rows, it));
  const noApp = EVIDENCE.length + 1;
  return (row) => {
    const byName = textAt(name, row) === undefined ? 2 : Number(textAt(source, row) === 'dns');
    return byName * (noApp + 1) + (textAt(app, row) === undefined ? noApp : rankOfEvidence(textAt(from, row)));
  };
}

import type { Counts } from './fields.ts';
import type { Section } from './interval.ts';
import { totalsOf } from './table-rows.ts';
import type { Family } from './table-type.ts';

/** What an ID saw of one family in its interval: the figures in its header, or without those, its first table's. */
export function trafficOf(section: Section, family: Family): Counts {
  const table = section.tables.find(({ type }) => type.family === family);
  return section[`ipv${family}`] ?? (table ? totalsOf(table) : { packets: 0, bytes: 0, flows: 0 });
}

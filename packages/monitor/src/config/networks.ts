// The table [networks], in which each name has one or more prefixes.
import { usageError } from '@coral/base/internal';
import type { Networks } from '@coral/ipmap';
import { networksOf, parseSpan } from '@coral/ipmap/internal';
import { parseName } from './routers.ts';
import type { Table } from './table.ts';

function expectSpan(text: string): NonNullable<ReturnType<typeof parseSpan>> {
  const span = parseSpan(text);
  if (span) return span;
  throw usageError('expected a name and its networks, such as Library = ["192.0.2.0/24", "2001:db8::/48"]');
}

export function readNetworks(top: Table): Networks | undefined {
  const table = top.table('networks');
  const entries = table.keys.flatMap((key) => {
    const [name, line] = [table.at(key, () => parseName(key)), table.lineOf(key)];
    if (name === '-') throw table.error(key, 'stands for no network, and cannot name one');
    return table.list(key, expectSpan)!.map((span) => ({ ...span, name, line }));
  });
  if (entries.length === 0) return undefined;
  if (top.table('lookups').keys.includes('networks'))
    throw top.error('networks', 'expected this table or a file under [lookups], not both');
  return networksOf(entries, top.fileName);
}

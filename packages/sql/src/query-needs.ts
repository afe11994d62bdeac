// What some SQL needs beyond the plain view `flows`. A word is no proof: `CASE … END AS direction` needs no look-up.
import { columnOfField, unitedColumns, type Column } from '@coral/t2/internal';
import type { Field } from '@coral/table';
import { fieldsOf } from '@coral/table/internal';
import type { Database } from './database.ts';
import { selectNone } from './staged-tables.ts';

export interface QueryNeeds {
  /** Of the groups `lookups` and `names`, as columns of `flows`. */
  readonly fields: readonly Field[];
  readonly flows: boolean;
  readonly connections: boolean;
}

/** As a word, and not as something that the SQL creates itself. */
function uses(sql: string, name: string): boolean {
  const creates = new RegExp(
    String.raw`\bcreate\s[a-z\s]*\b(table|view|macro|function)\s+(if\s+not\s+exists\s+)?"?${name}\b`,
    'i',
  );
  return new RegExp(String.raw`\b${name}\b`, 'i').test(sql) && !creates.test(sql);
}

export function callsMacros(sql: string): boolean {
  return ['ip', 'ip_text', 'in_net'].some(
    (name) => uses(sql, name) && new RegExp(`\\b${name}"?\\s*\\(`, 'i').test(sql),
  );
}

/** The first line of DuckDB's complaint about the SQL, which it does not run. */
async function complaint({ connection }: Database, sql: string): Promise<string | undefined> {
  try {
    const statements = await connection.extractStatements(sql);
    for (let n = 0; n < statements.count; n++) (await statements.prepare(n)).destroySync();
    return undefined;
  } catch (error) {
    return (error as Error).message.split('\n')[0];
  }
}

/** Adds to empty views whatever DuckDB misses. Where it complains of something else, every word counts. */
export async function needsOf(
  database: Database,
  sql: string,
  connectionColumns: readonly Column[],
): Promise<QueryNeeds> {
  const optional = fieldsOf(['lookups', 'names']);
  const words = [...optional.map(({ name }) => name), 'connections'].filter((name) => uses(sql, name));
  const needed = new Set<string>();
  const fields = (): Field[] => optional.filter(({ name }) => needed.has(name));
  while (needed.size < words.length) {
    await database.run(
      `CREATE OR REPLACE VIEW flows AS ${selectNone([...unitedColumns(), ...fields().map(columnOfField)])}`,
    );
    if (needed.has('connections'))
      await database.run(`CREATE OR REPLACE VIEW connections AS ${selectNone(connectionColumns)}`);
    const message = await complaint(database, sql);
    if (message === undefined) break;
    const missed = words.find((name) => !needed.has(name) && uses(message, name));
    for (const name of missed ? [missed] : words) needed.add(name);
  }
  if (words.length > 0) await database.run('DROP VIEW IF EXISTS connections');
  const connections = needed.has('connections');
  return { fields: fields(), connections, flows: !connections || uses(sql, 'flows') };
}

// The tables under [rules].
import { makeRules, RuleError, type Rules, type RuleSpec } from '@coral/alert';
import type { Table } from './table.ts';
import { readToml } from './toml.ts';

const MOST = 1e18;

function readSpec(table: Table): RuleSpec {
  const fields = (key: string): string | undefined => table.list(key)?.join(',');
  return {
    enabled: table.flag('enabled'),
    filter: table.text('filter'),
    by: fields('by'),
    measure: table.text('measure'),
    threshold: table.number('threshold', 0, MOST),
    times_usual: table.number('times_usual', 0, MOST),
    of_speed: table.number('of_speed', 0, 1),
    duration: table.number('duration', 0, MOST),
    spread: fields('spread'),
    less: table.text('less'),
    answered_by: table.text('answered_by'),
  };
}

/** `specs` are the rules as they were written, by which a change can be told. */
export function readRules(top: Table): { rules: Rules; specs: Record<string, RuleSpec> } {
  const all = top.table('rules');
  const tables = new Map(all.keys.map((name) => [name, all.table(name)]));
  const specs = Object.fromEntries([...tables].map(([name, table]) => [name, readSpec(table)]));
  // A misspelt setting would otherwise be reported as a missing one.
  all.refuseUnread();
  try {
    return { rules: makeRules(specs), specs };
  } catch (error) {
    if (!(error instanceof RuleError)) throw error;
    const table = error.setting && tables.get(error.rule);
    throw table ? table.error(error.setting, error.reason) : all.error(error.rule, error.reason);
  }
}

/** Reads a file that has only those tables, and gives the built-in rules with them. */
export function readRulesFile(file: string): Promise<Rules> {
  return readToml(file, (top) => readRules(top).rules);
}

// The applications of a table that has names, by another set of rules.
import { placesIn, type ValueColumn } from '../columns.ts';
import { fieldNamed } from '../find-fields.ts';
import type { Table } from '../interval.ts';
import { LabelList } from '../labels.ts';
import type { AppLookup, KnownFlow } from '../lookups.ts';
import { rankOfEvidence, textAt } from '../names.ts';
import { columnNamed } from '../rows.ts';
import { tableType } from '../table-type.ts';

/** Reads the keys of a tuple table into one object, which it writes over. The caller adds what else it knows. */
export function knownKeys({ type: { family }, rows: { keys, keyStride } }: Table): (row: number) => KnownFlow {
  // prettier-ignore
  const known: KnownFlow = {
    protocol: 0, ok: 0, sport: 0, dport: 0, addresses: keys, at: 0, family,
    serverName: undefined, payload: 0, srcAs: undefined, dstAs: undefined,
  };
  return (row) => {
    const at = (known.at = row * keyStride) + (family === 4 ? 8 : 32);
    known.protocol = keys[at];
    known.ok = keys[at + 1];
    known.sport = (keys[at + 2] << 8) | keys[at + 3];
    known.dport = (keys[at + 4] << 8) | keys[at + 5];
    return known;
  };
}

/** The same with the row's name and ASes. */
export function knownFlows(table: Table): (row: number) => KnownFlow {
  const [name, srcAs, dstAs] = ['server_name', 'src_as', 'dst_as'].map((it) => columnNamed(table.rows, it));
  const keyAt = knownKeys(table);
  return (row) => {
    const known = keyAt(row);
    known.serverName = textAt(name, row);
    known.srcAs = textAt(srcAs, row);
    known.dstAs = textAt(dstAs, row);
    return known;
  };
}

/**
 * `app` and `app_from`. The built-in rules only fill nulls. A user's replace a row's application unless its evidence is
 * the stronger, since the packets are gone. Undefined where the table's own columns stand as they are.
 */
export function identifyApps(table: Table, rules: AppLookup | undefined): [ValueColumn, ValueColumn] | undefined {
  const { type, rows } = table;
  if (!rules || type !== tableType('Tuple_Table', type.family)) return undefined;
  const [ownApp, ownFrom] = ['app', 'app_from'].map((name) => columnNamed(rows, name));
  if (rules.isDefault && ownApp && !ownApp.values.includes(NaN)) return undefined;

  const [appList, fromList] = [new LabelList(), new LabelList()];
  const copy = (list: LabelList, own: ValueColumn | undefined): Float64Array =>
    own ? placesIn(list, own) : new Float64Array(rows.count).fill(NaN);
  const [apps, evidence] = [copy(appList, ownApp), copy(fromList, ownFrom)];
  const placeOf = appList.translator(rules.allNames ?? rules.names);
  const flowAt = knownFlows(table);
  const byPort = rankOfEvidence('port');
  for (let row = 0; row < rows.count; row++) {
    const hasOwn = !Number.isNaN(apps[row]);
    if (hasOwn && rules.isDefault) continue;
    const flow = flowAt(row);
    const { app, from } = rules.identify?.(flow) ?? identifyByPorts(rules, flow);
    const ownRank = rankOfEvidence(textAt(ownFrom, row));
    if (hasOwn && ownRank < byPort && ownRank < rankOfEvidence(from)) continue;
    apps[row] = placeOf(app);
    evidence[row] = from === undefined ? NaN : fromList.placeOf(from);
  }
  return [
    { field: fieldNamed('app')!, values: apps, labels: appList.labels },
    { field: fieldNamed('app_from')!, values: evidence, labels: fromList.labels },
  ];
}

function identifyByPorts(rules: AppLookup, flow: KnownFlow): { app: number; from: string | undefined } {
  const app = rules.find(flow.protocol, flow.ok, flow.sport, flow.dport, flow.addresses, flow.at, flow.family);
  return { app, from: app === 0 ? undefined : 'port' };
}

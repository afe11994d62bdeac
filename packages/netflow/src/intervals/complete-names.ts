// From the names that routers export to the whole group `names`.
import { defaultAppPorts, registrableDomain, type AppPorts } from '@coral/appports';
import { mapTables, type Interval, type Lookups, type Table, type ValueColumn } from '@coral/table';
import {
  AS_FIELDS,
  columnNamed,
  columnsWithLookups,
  EVIDENCE,
  hasNames,
  knownFlows,
  LabelList,
  numberKeys,
  textAt,
} from '@coral/table/internal';

/** The look-ups of `completeNames`. Without `appPorts` it uses the built-in rules. */
export interface NameLookups extends Pick<Lookups, 'asFinder'> {
  readonly appPorts?: AppPorts;
}

/** How NBAR, nDPI, PAN-OS and we ourselves say that an application was not found. */
const SAYS_NOTHING =
  /^(unknown([-_](tcp|udp|p2p))?|unclassified|incomplete|insufficient-data|not-applicable|no_ports)$/i;
/** These carry any service, so an AS says more. */
const CARRIES = /^(ssl|tls|quic|https?|secure-http|web-browsing)$/i;

const spelling = (name: string): string => name.toUpperCase().replace(/[-_ ]/g, '');

/**
 * Completes the columns of flows that were read with the group `names`: a conversation's records share its names, and
 * get `domain`, `app` and `app_from`. The application that a router exported counts as the evidence of a payload.
 */
export function completeNames(
  interval: Interval,
  { asFinder, appPorts = defaultAppPorts() }: NameLookups = {},
): Interval {
  return mapTables(interval, (table) => {
    if (!hasNames(table.rows)) return table;
    const shared = withColumns(table, sharedByConversation(table));
    const withAses = {
      ...shared,
      rows: { ...shared.rows, columns: columnsWithLookups(shared, AS_FIELDS, { asFinder }) },
    };
    return withColumns(shared, [domains(shared), ...applications(withAses, appPorts)]);
  });
}

function withColumns(table: Table, replacements: readonly ValueColumn[]): Table {
  const columns = table.rows.columns?.map((old) => replacements.find(({ field }) => field === old.field) ?? old);
  return { ...table, rows: { ...table.rows, columns } };
}

/** A router gives the name only in the record that held the hello, and most bytes go the other way. */
function sharedByConversation({ type, rows }: Table): ValueColumn[] {
  const [name, from] = [columnNamed(rows, 'server_name')!, columnNamed(rows, 'name_from')!];
  if (!name.labels?.length) return [];
  const [own, reverse] = numberKeys(rows, type.family);
  const namedRow = new Int32Array(2 * rows.count).fill(-1);
  for (let row = rows.count - 1; row >= 0; row--) {
    if (!Number.isNaN(name.values[row])) namedRow[own[row]] = namedRow[reverse[row]] = row;
  }
  return [name, from].map((column) => ({
    ...column,
    values: column.values.map((value, row) =>
      Number.isNaN(value) && namedRow[own[row]] >= 0 ? column.values[namedRow[own[row]]] : value,
    ),
  }));
}

function domains({ rows }: Table): ValueColumn {
  const { values, labels = [] } = columnNamed(rows, 'server_name')!;
  const list = new LabelList();
  const places = labels.map(registrableDomain).map((domain) => (domain === undefined ? NaN : list.placeOf(domain)));
  const { field } = columnNamed(rows, 'domain')!;
  return { field, values: values.map((place) => (Number.isNaN(place) ? NaN : places[place])), labels: list.labels };
}

/** The routers' names for applications, spelled as the rules do where those have them. nDPI writes `TLS.Netflix`. */
function respelled({ labels = [] }: ValueColumn, { allNames }: AppPorts): (string | undefined)[] {
  const ours = new Map(labels.length > 0 ? allNames.map((name) => [spelling(name), name]) : []);
  return labels.map((label) => {
    if (SAYS_NOTHING.test(label)) return undefined;
    return ours.get(spelling(label)) ?? ours.get(spelling(label.slice(label.indexOf('.') + 1))) ?? label;
  });
}

function applications(table: Table, rules: AppPorts): ValueColumn[] {
  const { rows } = table;
  const [exported, evidence] = [columnNamed(rows, 'app')!, columnNamed(rows, 'app_from')!];
  const theirNames = respelled(exported, rules);
  const [apps, froms] = [new Float64Array(rows.count), new Float64Array(rows.count)];
  const list = new LabelList();
  const placeOf = list.translator(rules.allNames);
  const flowAt = knownFlows(table);
  for (let row = 0; row < rows.count; row++) {
    const { app, from } = rules.identify(flowAt(row));
    const theirs = textAt(exported, row) && theirNames[exported.values[row]];
    const isOurs =
      !theirs || from === 'name' || theirs === rules.allNames[app] || (from === 'as' && CARRIES.test(theirs));
    apps[row] = isOurs ? placeOf(app) : list.placeOf(theirs);
    froms[row] = isOurs && !from ? NaN : EVIDENCE.indexOf(isOurs ? from! : 'payload');
  }
  return [
    { field: exported.field, values: apps, labels: list.labels },
    { field: evidence.field, values: froms, labels: EVIDENCE },
  ];
}

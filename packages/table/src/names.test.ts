import fc from 'fast-check';
import { columnOf, valueAt } from './columns.ts';
import { addLookups, convertTable, fieldNamed, mergeTables, tableType } from './index.ts';
import { allocateRows } from './rows.ts';

const NAMES = ['app', 'server_name', 'name_from', 'domain', 'app_from'];
const VIDEO = ['VIDEO', 'a.video.test', 'tls', 'video.test', 'name'];
const GUESSED = ['CHAT', 'chat.test', 'dns', 'chat.test', 'name'];
const OTHER = ['HTTPS', 'other.test', 'tls', 'other.test', 'port'];
const SSH = ['SSH', null, null, null, 'payload'];
const PLAIN = ['HTTPS', null, null, null, 'port'];
const UNKNOWN = ['UNKNOWN', null, null, null, null];

/** Flows to TCP port 443, each from a host of its own unless they `shareKey`. */
function tableOf(flows, { shareKey = false, names = NAMES } = {}) {
  const rows = allocateRows(flows.length, 16);
  flows.forEach((_, row) => rows.keys.set([10, 0, 0, shareKey ? 1 : row, 10, 0, 1, 1, 6, 1, 4, 0, 1, 187], 16 * row));
  rows.bytes.fill(100);
  const columns = names.map((name, n) =>
    columnOf(
      fieldNamed(name),
      flows.map((flow) => flow[n]),
    ),
  );
  return { type: tableType('Tuple_Table', 4), state: 'expired', rows: { ...rows, columns } };
}
const rowsOf = ({ rows }, names = NAMES) =>
  Array.from({ length: rows.count }, (_, row) =>
    names.map((name) =>
      valueAt(
        rows.columns.find(({ field }) => field.name === name),
        row,
      ),
    ),
  );
const lookedUp = (table, appPorts) =>
  addLookups({ sections: [{ tables: [table] }] }, { appPorts }).sections[0].tables[0];
function applications(table, appPorts) {
  const { rows, labels } = convertTable(table, tableType('App_Table', 4), { appPorts });
  return Array.from(rows.bytes, (bytes, row) => `${labels[rows.keys[row * rows.keyStride + 3]]} ${bytes}`);
}

const byPorts = { names: ['UNKNOWN', 'WEB'], find: () => 1 };
const mine = {
  ...byPorts,
  allNames: ['UNKNOWN', 'WEB', 'MINE'],
  identify: ({ serverName }) => (serverName === 'other.test' ? { app: 2, from: 'name' } : { app: 1, from: 'port' }),
};

test('merged rows take all five columns from the row that says most, in any order', () => {
  const best = [VIDEO, OTHER, GUESSED, SSH, PLAIN, UNKNOWN];
  fc.assert(
    fc.property(fc.shuffledSubarray(best, { minLength: 1 }), fc.nat(5), (flows, cut) => {
      const parts = [flows.slice(0, cut), flows.slice(cut)].map((some) => tableOf(some, { shareKey: true }));
      expect(rowsOf(mergeTables(parts))).toEqual([best.find((flow) => flows.includes(flow))]);
    }),
    { seed: 1 },
  );
});

test('of rows that say as much, the one that began first wins', () => {
  const later = ['FILMS', 'b.films.test', 'quic', 'films.test', 'name'];
  const table = tableOf([later, VIDEO], { shareKey: true });
  table.rows.times[0] = 9;
  expect(rowsOf(mergeTables([table]))).toEqual([VIDEO]);
});

test("a port's application, from a table with no names, does not take a named row's evidence", () => {
  const old = tableOf([['HTTPS']], { names: ['app'] });
  expect(rowsOf(mergeTables([old, tableOf([VIDEO])]))).toEqual([VIDEO]);
});

test('a key of ports keeps an application only if ports decided it', () => {
  const kept = (table) =>
    convertTable(table, tableType('Proto_Ports_Table', 4)).rows.columns?.map(({ field }) => field.name);
  expect(kept(tableOf([VIDEO, PLAIN]))).toBeUndefined();
  expect(kept(tableOf([PLAIN], { names: ['app'] }))).toEqual(['app']);
});

test("the table of applications has each row's own, which a user's rules replace only on evidence as strong", () => {
  const table = tableOf([VIDEO, OTHER, SSH, PLAIN]);
  expect(applications(table, { ...mine, isDefault: true })).toEqual(['VIDEO 100', 'HTTPS 200', 'SSH 100']);
  expect(applications(table, mine)).toEqual(['VIDEO 100', 'MINE 100', 'SSH 100', 'WEB 100']);
  expect(applications(table, byPorts)).toEqual(['VIDEO 100', 'WEB 200', 'SSH 100']);
});

test('look-ups keep the application and its evidence together', () => {
  const table = tableOf([VIDEO, OTHER, UNKNOWN, []]);
  const after = (rules) => rowsOf(lookedUp(table, rules), ['app', 'app_from']).map((row) => row.join(' '));
  expect(after(mine)).toEqual(['VIDEO name', 'MINE name', 'WEB port', 'WEB port']);
  expect(after({ ...mine, isDefault: true })).toEqual(['VIDEO name', 'HTTPS port', 'UNKNOWN ', 'WEB port']);
});

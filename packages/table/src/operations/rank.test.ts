import { rankTable, recordsOf, tableFromRecords, tableType } from '../index.ts';

const host = (n, bytes) => ({ src: `10.0.${n >> 8}.${n & 255}`, pkts: 1, bytes, flows: 1 });
const hosts = Array.from({ length: 9000 }, (_, n) => host(8999 - n, n % 3000));

function topOf(records) {
  const table = tableFromRecords(tableType('src_IP_Table'), records);
  // A reader may leave anything in a key's padding.
  for (let row = 0; row < records.length; row++) table.rows.keys[8 * row + 7] = row;
  const ranked = rankTable(table, { by: 'bytes', limit: 2 });
  return [ranked.entries, ...[...recordsOf(ranked)].map(({ src, bytes }) => `${src} ${bytes}`)];
}

test("a large table's ties go by key", () => {
  expect(topOf(hosts)).toEqual([9000, '10.0.0.0 2999', '10.0.11.184 2999']);
});

test('one repeated key in a large table is summed before it is ranked', () => {
  expect(topOf([...hosts, host(8997, 2998)])).toEqual([9000, '10.0.35.37 3000', '10.0.0.0 2999']);
});

import { BlockList, isIP } from 'node:net';
import { formatAddress } from '@coral/base';
import { defineAddressMacros } from './address-macros.ts';
import { openDatabase } from './database.ts';
import { quoteText } from './quote.ts';

let database;
beforeAll(async () => defineAddressMacros((database = await openDatabase())));
afterAll(() => database.close());

const one = async (expression) => (await database.rows(`SELECT ${expression}`))[0][0];
const over = (rows, columns) =>
  database.rows(
    `SELECT ${columns} FROM (VALUES ${rows.map((row) => `(${row.map((text) => quoteText(text))})`)}) t(a, b)`,
  );

let state = 7;
const below = (limit) => (state = (state * 48_271) % 0x7fffffff) % limit;
/** Most groups are 0, so that runs of every length occur. */
const someBytes = (length) =>
  Buffer.concat(
    Array.from({ length: length / 2 }, () => Buffer.from(below(2) ? [0, 0] : [below(2) * below(255), below(256)])),
  );

test('an address becomes its 16 bytes, and then the text that Coral prints', async () => {
  const all = Array.from({ length: 600 }, (_, n) => someBytes(n % 4 ? 16 : 4));
  const rows = await over(
    all.map((bytes) => [formatAddress(bytes), '']),
    `replace(ip(a)::VARCHAR, '-', ''), ip_text(ip(a))`,
  );
  expect(rows).toEqual(
    all.map((bytes) => [bytes.toString('hex').padStart(32, '00000000000000000000ffff'), formatAddress(bytes)]),
  );
});

test.each([
  ['2001:0DB8:0:0:1:0:0:1', '2001:db8::1:0:0:1'],
  ['::ffff:192.0.2.1', '192.0.2.1'],
  ['64:ff9b::192.0.2.1', '64:ff9b::c000:201'],
  ['1:2:3:4:5:6:7::', '1:2:3:4:5:6:7:0'],
  ['::', '::'],
  ['other', null],
])('%s is %s', async (text, canonical) => expect(await one(`ip_text(ip('${text}'))`)).toBe(canonical));

test.each([
  '',
  '1.2.3',
  '1.2.3.256',
  '1.2.3.4.5',
  ':::',
  '1::2::3',
  '1:2:3:4::5:6:7:8',
  ':1::',
  '12345::',
  '::1.2.3',
  'a.example',
])('"%s" is no address', async (text) => {
  expect(isIP(text)).toBe(0);
  await expect(one(`ip('${text}')`)).rejects.toThrow(`expected an IP address, and found ${text}`);
});

test("in_net agrees with Node's BlockList, on text and on UUIDs", async () => {
  const cases = Array.from({ length: 600 }, (_, n) => {
    const [base, family] = n % 2 ? [someBytes(16), 'ipv6'] : [someBytes(4), 'ipv4'];
    const [address, length] = [Buffer.from(base), below(8 * base.length + 1)];
    const bit = Math.min(8 * base.length - 1, Math.max(0, length - below(2)));
    address[bit >> 3] ^= 0x80 >> (bit & 7);
    const list = new BlockList();
    list.addSubnet(formatAddress(base), length, family);
    return [formatAddress(address), `${formatAddress(base)}/${length}`, list.check(formatAddress(address), family)];
  });
  const rows = await over(
    cases.map((row) => row.slice(0, 2)),
    'in_net(a, b), in_net(ip(a), b)',
  );
  expect(rows).toEqual(cases.map(([, , isIn]) => [isIn, isIn]));
});

test.each([
  [`'10.0.0.1', '::/0'`, false],
  [`'::1', '::/0'`, true],
  [`'::1', '0.0.0.0/0'`, false],
  [`'10.0.0.1', ' 10.0.0.1 '`, true],
  [`'10.0.0.2', '10.0.0.1'`, false],
  [`NULL::VARCHAR, '10.0.0.0/8'`, null],
  [`'10.0.0.1', NULL`, null],
])('in_net(%s) is %s', async (args, isIn) => expect(await one(`in_net(${args})`)).toBe(isIn));

test.each(['10.0.0.0/33', '::/129', '10.0.0/8', '10.0.0.0/', '10.0.0.0/-1', '10.0.0.0/8/8', 'campus', ''])(
  '"%s" is no prefix',
  (text) => expect(one(`in_net('10.0.0.1', '${text}')`)).rejects.toThrow('in_net: expected a prefix'),
);

test('a constant prefix becomes a filter of the scan', async () => {
  await database.run(`CREATE TABLE held AS SELECT ip('10.0.' || range || '.1') AS src FROM range(200)`);
  const [[, plan]] = await database.rows(`EXPLAIN (FORMAT json) FROM held WHERE in_net(src, '10.0.7.0/24')`);
  expect(plan).toMatch(/"Filters": "src>='0{8}-0000-0000-0000-ffff0a000700'/);
});

import { inputFrom } from '@coral/io';
import { textAt } from '@coral/table/internal';
import { ipfix, ipfixOptions, pack, set, v9, v9Options } from '../datagrams.fixture.ts';
import { decode, recordOf } from '../decoding.fixture.ts';
import { completeNames, readFlows } from '../index.ts';

const VARYING = 0xffff;
const varying = (...parts) => {
  const bytes = Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')));
  return bytes.length < 255 ? pack([1, bytes.length], bytes) : pack([1, 255], [2, bytes.length], bytes);
};
const padded = (text) => Buffer.from(text.padEnd(32, '\0'));
const text = (element, value, enterprise) => [element, VARYING, varying(value), enterprise];
const cisco = (tag, value) => [12235, VARYING, varying(Buffer.from(tag, 'hex'), value), 9];

function flow(fields, { setId = 2, protocol = 6, isReply = false, port = 50_000, dport = 443 } = {}) {
  const [src, dst, from, to] = isReply ? [2, 1, dport, port] : [1, 2, port, dport];
  const key = [
    [8, 4, 0x0a000000 + src],
    [12, 4, 0x0a000000 + dst],
    [4, 1, protocol],
    [7, 2, from],
    [11, 2, to],
  ];
  return recordOf(setId, [...key, [2, 1, 1], [1, 1, 100], ...fields]);
}

async function read(datagrams, columns, groups = ['names']) {
  const found = [];
  for await (const interval of readFlows([await inputFrom('input', Buffer.concat(datagrams))], { with: groups })) {
    for (const { rows } of completeNames(interval).sections.flatMap(({ tables }) => tables)) {
      const wanted = columns.map((name) => rows.columns.find(({ field }) => field.name === name));
      for (let row = 0; row < rows.count; row++) found.push(wanted.map((it) => textAt(it, row) ?? '-').join(' '));
    }
  }
  return found;
}
const NAME = ['server_name', 'name_from', 'domain'];
const APP = ['app', 'app_from'];

test.each([
  [460, undefined, 'http'],
  [187, 35632, 'http'],
  [188, 35632, 'tls'],
  [1, 39499, 'http'],
  [338, 39499, 'tls'],
  [808, 8057, 'tls'],
  [890, 8057, 'quic'],
  [294, 6871, 'tls'],
  [183, 3054, 'http'],
  [201, 3054, 'tls'],
  [142, 5951, 'http'],
])('element %d of enterprise %s is a name from %s', async (element, enterprise, from) => {
  const datagram = ipfix(flow([text(element, 'WWW.Netflix.com.:8443', enterprise)]));
  expect(await read([datagram], [...NAME, ...APP])).toEqual([`www.netflix.com ${from} netflix.com NETFLIX name`]);
});

test("NetFlow 9 has nProbe's fields, padded, and TLS on UDP port 443 is QUIC", async () => {
  const fields = [
    [57659, 32, padded('')],
    [57660, 32, padded('a.example.org  ')],
  ];
  expect(await read([v9(flow(fields, { setId: 0, protocol: 17 }))], NAME)).toEqual(['a.example.org quic example.org']);
});

test("of Cisco's extracted fields, only the host and a common name that is no wildcard are names", async () => {
  const [url, host, common] = ['030000503401', '030000503402', '0d0001c53401'];
  const records = [
    [cisco(url, '/index.html'), cisco(host, 'a.example.org')],
    [cisco(host, ''), cisco(common, 'b.example.org')],
    [cisco(common, '*.example.org')],
  ];
  const datagram = ipfix(records.flatMap((fields, n) => flow(fields, { port: 1024 + n })));
  expect(await read([datagram], ['server_name', 'name_from'])).toEqual([
    'a.example.org http',
    'b.example.org tls',
    '- -',
  ]);
});

test('a hostile name is escaped, and one that is too long is none', async () => {
  const sets = ['\x1b[2J\t=a', 'a'.repeat(256)].flatMap((name, n) => flow([text(460, name)], { port: 1024 + n }));
  expect(await read([ipfix(sets)], ['server_name'])).toEqual(['\\027\\0912j\\009\\061a', '-']);
});

test("a conversation's other records get its name, and other conversations do not", async () => {
  const reply = [
    [2, 1, 1, 29305],
    [1, 1, 40, 29305],
  ];
  const sets = [
    flow([], { isReply: true }),
    flow([text(460, 'a.test')]),
    flow([]),
    flow([], { port: 7 }),
    flow([text(460, 'b.test'), ...reply], { port: 8 }),
  ];
  expect(await read([ipfix(sets.flat())], ['server_name'])).toEqual([
    'a.test',
    'a.test',
    'a.test',
    '-',
    'b.test',
    'b.test',
  ]);
});

test.each([
  ['ssh', 'SSH payload'],
  ['TLS.Netflix', 'NETFLIX payload'],
  ['in-house', 'in-house payload'],
  ['https', 'HTTPS port'],
  ['incomplete', 'HTTPS port'],
])('the exported application %s gives %s', async (name, expected) => {
  expect(await read([ipfix(flow([text(96, name)]))], APP)).toEqual([expected]);
});

test("a name's rule wins over the router's application", async () => {
  expect(await read([ipfix(flow([text(96, 'ssl'), text(460, 'netflix.com')]))], APP)).toEqual(['NETFLIX name']);
});

describe("an application's ID", () => {
  const table = [
    ipfixOptions(300, [
      [95, 4],
      [96, 32],
    ]),
    set(300, [4, 0x0d000007], padded('ssh'), [4, 0x03000007], padded('echo-x')),
  ];

  test('has the name in the table for its engine, whatever its length', async () => {
    const ids = [
      [95, 4, 0x0d000007],
      [95, 2, 0x0307],
      [95, 4, 0x0d000008],
    ];
    expect(await read([ipfix([...table, ...ids.flatMap((id) => flow([id]))])], ['app'])).toEqual([
      'SSH',
      'echo-x',
      'HTTPS',
    ]);
  });

  test('has it in NetFlow 9 too', async () => {
    const options = [
      v9Options(
        300,
        [1, 4],
        [
          [95, 4],
          [96, 32],
        ],
      ),
      set(300, [4, 0], [4, 0x0d000007], padded('ssh')),
    ];
    expect(await read([v9([...options, ...flow([[95, 4, 0x0d000007]], { setId: 0 })])], APP)).toEqual(['SSH payload']);
  });

  test('is not read without the group', async () => {
    expect(await read([ipfix([...table, ...flow([[95, 4, 0x0d000007]])])], ['app'], ['lookups'])).toEqual(['-']);
  });

  test('past the limit is counted', () => {
    expect(decode([ipfix(table)], { applications: 1 }, { with: ['names'] }).problems).toEqual(['a applicationLimit 1']);
  });
});

import { inputFrom } from '@coral/io';
import { build } from '@coral/proto';
import { recordsOf } from '@coral/table';
import { collect } from '@coral/testing';
import { ipfix, item, pack, sflow, v9, words } from '../datagrams.fixture.ts';
import { ADDRESSES, recordOf } from '../decoding.fixture.ts';
import { Problems, readFlows } from '../index.ts';

const REVERSE = 29305;
const TCP_FLOW = [...ADDRESSES, [4, 1, 6], [7, 2, 1024], [11, 2, 80], [2, 4, 5], [1, 4, 500]];
const ALWAYS = 'src dst pro ok sport dport pkts bytes flows first latest'.split(' ');

/** For each row, its optional columns that are not null. */
async function read(input, problems = new Problems()) {
  const options = { with: ['ip', 'router', 'lookups'], problems };
  const intervals = await collect(readFlows([await inputFrom('input', Buffer.from(input))], options));
  const tables = intervals.flatMap(({ sections }) => sections.flatMap((section) => section.tables));
  const hasValue = ([name, value]) => value !== null && !ALWAYS.includes(name);
  return tables
    .flatMap((it) => [...recordsOf(it)])
    .map((row) => Object.fromEntries(Object.entries(row).filter(hasValue)));
}

const readIpfix = (...fields) => read(ipfix(recordOf(2, fields)));

// prettier-ignore
describe('NetFlow 9 and IPFIX', () => {
  test.each([
    ['nothing exported', [], {}],
    ['zeros that mean nothing', [[15, 4, 0], [62, 16, 0], [16, 4, 0], [17, 2, 23456], [89, 1, 0]], {}],
    ['zeros that are values', [[5, 1, 0], [6, 1, 0], [14, 2, 0]], { tos: 0, tcp_flags: 0, out_if: 0 }],
    ['flags past the eighth', [[6, 2, 0x112]], { tcp_flags: 0x12 }],
    ['a value too wide for its field', [[5, 2, 256]], {}],
    ['stand-ins', [[58, 2, 0], [243, 2, 7], [195, 1, 46], [252, 4, 9]], { vlan: 7, tos: 184, in_if: 9 }],
    ["a field's own element before a stand-in", [[243, 2, 7], [58, 2, 8]], { vlan: 8 }],
    ["one packet's TTL in a flow of five", [[192, 1, 64]], {}],
    ['a drop', [[89, 1, 0x81]], { denied: 1 }],
    ['a refusal of what was forwarded', [[89, 1, 0x40], [233, 1, 3]], { denied: 1 }],
    ['a relayed flow', [[403, 4, 0xc0000201], [130, 4, 0xc0000202]], { exporter: '192.0.2.1' }],
    ['text of varying length', [[96, 0xffff, Buffer.from('\x04a\x1b[m')], [10, 1, 3]], { app: 'a\\x1b[m', in_if: 3 }],
  ])('%s', async (_, fields, expected) => {
    expect(await readIpfix(...TCP_FLOW, ...fields)).toEqual([expected]);
  });

  test("a lone packet's TTL and length are its extremes, and UDP has no flags", async () => {
    expect(await readIpfix(...ADDRESSES, [4, 1, 17], [6, 1, 16], [192, 1, 64], [224, 2, 99])).toEqual([
      { ttl_min: 64, ttl_max: 64, len_min: 99, len_max: 99 },
    ]);
  });

  test('the other direction has its own values, and those of the ends exchanged', async () => {
    const own = [[6, 1, 2], [5, 1, 8], [15, 4, 1], [10, 1, 3], [14, 1, 4], [16, 2, 7], [225, 4, 9], [227, 2, 99]];
    const [, reply] = await readIpfix(...TCP_FLOW, ...own, [89, 1, 64], [1, 4, 40, REVERSE], [6, 1, 18, REVERSE]);
    expect(reply).toEqual({ tcp_flags: 18, in_if: 4, out_if: 3, dst_as: '7', nat_dst: '0.0.0.9', nat_dport: 99, denied: 0 });
  });

  test("an ASA's older elements are read, for both directions", async () => {
    const fields = [...ADDRESSES, [231, 4, 1], [232, 4, 1], [40005, 1, 3], [40001, 4, 9]];
    expect(await read(v9(recordOf(0, fields)))).toEqual([
      { denied: 1, nat_src: '0.0.0.9' },
      { denied: 1, nat_dst: '0.0.0.9' },
    ]);
  });

  test("a packet report has its header's values", async () => {
    const packet = build.ipv4({ protocol: 17 }, build.udp(1, 2));
    const [row] = await readIpfix([313, packet.length, packet], [10, 1, 3]);
    expect(row).toEqual({ tos: 0, ttl_min: packet[8], ttl_max: packet[8], len_min: 28, len_max: 28, in_if: 3 });
  });
});

describe('sFlow', () => {
  const SAMPLED_IP = item(3, words(4, [40, 6, 1, 2, 1024, 80, 18, 8]));
  const OF_PACKET = { exporter: '10.0.0.9', rate: 10, in_if: 3, len_min: 40, len_max: 40, tcp_flags: 18, tos: 8 };
  const sample = (output, ...records) =>
    item(1, words(4, [1, 0, 10, 0, 0, 3, output, 1 + records.length]), ...records, SAMPLED_IP);
  const gateway = (...path) => item(1003, words(4, [1, 1, 100, 200, 300, ...path]));

  test.each([
    ['a discard', sample(0x40000102), { denied: 1 }],
    ['several outputs', sample(0x80000002), { denied: 0 }],
    ['an unknown VLAN', sample(0, item(1001, words(4, [0xffffffff, 0, 5, 0]))), { out_if: 0 }],
    [
      'NAT',
      sample(4, item(1007, words(4, [1, 7, 2]), [16, 8]), item(1020, words(4, [5, 6]))),
      { out_if: 4, denied: 0, nat_src: '0.0.0.7', nat_dst: '::8', nat_sport: 5, nat_dport: 6 },
    ],
    ['a path of two segments', sample(0, gateway(2, 2, 1, 7, 2, 2, 8, 9)), { out_if: 0, src_as: '200', dst_as: '9' }],
    ['a path that ends in a set', sample(0, gateway(2, 2, 1, 7, 1, 2, 8, 9)), { out_if: 0, src_as: '200' }],
    [
      'records cut short',
      sample(0, gateway(0xffffffff, 2, 9, 7), item(1002, pack([4, 2]))),
      { out_if: 0, src_as: '200' },
    ],
  ])('%s', async (_, bytes, expected) => {
    expect(await read(sflow([bytes]))).toEqual([{ ...OF_PACKET, ...expected }]);
  });
});

describe('text', () => {
  test("flow-tools' CSV, with no header", async () => {
    const line = '1700000000,0,90,192.0.2.1,7,280,30,31,0,0,10.0.0.1,10.0.0.2,10.0.0.3,3,0,1,80,6,8,18,24,24,64500,0\n';
    expect(await read(line)).toEqual([
      { tcp_flags: 18, tos: 8, exporter: '192.0.2.1', in_if: 3, out_if: 0, next_hop: '10.0.0.3', src_as: '64500' },
    ]);
  });

  test("nfdump's CSV, with no header, where 0 stands for what was not exported", async () => {
    const line = `1700000000,1700000000,0,::1,::2,1,80,TCP,C..A..S.,128,8,1,40,0,0,3,0,0,9,0,0,0,0,::3,::4,7${',0'.repeat(18)},0.0.0.0,0/0,1,0\n`;
    expect(await read(line)).toEqual([
      { tcp_flags: 0x92, tos: 8, in_if: 3, next_hop: '::3', vlan: 7, denied: 1, dst_as: '9' },
    ]);
  });

  test("nfdump's JSON, whose own scaling is by an unknown rate", async () => {
    const flow = { first: '1700000000', src4_addr: '10.0.0.1', dst4_addr: '10.0.0.2', in_bytes: 40, sampled: 1 };
    const nat = { event_id: '3', src4_xlt_ip: '192.0.2.5', src_xlt_port: '99', dst4_xlt_ip: '0.0.0.0' };
    expect(await read(JSON.stringify({ ...flow, ...nat }))).toEqual([
      { denied: 1, nat_src: '192.0.2.5', nat_sport: 99 },
    ]);
  });

  test('a VPC log, in which a bad optional value is counted and loses no flow', async () => {
    const lines = ['REJECT 2', 'ACCEPT -', '- x'].map((it) => `1700000000 ::1 ::2 6 40 ${it}\n`);
    const problems = new Problems();
    expect(await read(`end srcaddr dstaddr protocol bytes action tcp-flags\n${lines.join('')}`, problems)).toEqual([
      { denied: 1, tcp_flags: 2 },
      { denied: 0 },
      {},
    ]);
    expect(problems.list()).toMatchObject([{ reason: 'badValue', count: 1 }]);
  });
});

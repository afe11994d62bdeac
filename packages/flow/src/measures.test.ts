import { writeFileSync } from 'node:fs';
import { openCapture } from '@coral/capture';
import { parseConfig } from '@coral/config';
import { build } from '@coral/proto';
import { countedOnce, mergeTables, recordsOf } from '@coral/table';
import { collect, corpusFiles, corpusPath, describeWith, pcapFile, runTool, scratchFile } from '@coral/testing';
import fc from 'fast-check';
import { countFlows } from './count-flows.ts';
import { parseTimeout } from './options.ts';

const file = scratchFile('trace.pcap', '');
const keyOf = ({ src, dst, pro, sport, dport }) => [src, dst, pro, sport, dport].join(' ');

/** By key, over all intervals. */
async function flowsOf(path, options, settings = ['i=10']) {
  const capture = await openCapture(await parseConfig(settings, [path]));
  const intervals = await collect(countedOnce(countFlows(capture.events(), { with: ['ip'], ...options })));
  const tables = intervals.flatMap(({ sections }) => sections.flatMap((section) => section.tables));
  const merged = [4, 6].flatMap((family) => {
    const own = tables.filter(({ type }) => type.family === family);
    return own.length > 0 ? [...recordsOf(mergeTables(own))] : [];
  });
  return new Map(merged.map((record) => [keyOf(record), record]));
}

function flowsOfFrames(frames, options) {
  writeFileSync(file, pcapFile(frames.map((bytes, time) => ({ time, bytes }))));
  return flowsOf(file, options);
}

/** The fields as they are documented, from a list of packets in order. */
function model(packets) {
  const flows = new Map();
  for (const { key, flags, tos, ttl, length } of packets) {
    const flow = flows.get(key) ?? {
      tcp_flags: null,
      tos,
      ttl_min: ttl,
      ttl_max: ttl,
      len_min: length,
      len_max: length,
    };
    if (flags !== null) flow.tcp_flags |= flags;
    [flow.ttl_min, flow.ttl_max] = [Math.min(flow.ttl_min, ttl), Math.max(flow.ttl_max, ttl)];
    [flow.len_min, flow.len_max] = [Math.min(flow.len_min, length), Math.max(flow.len_max, length)];
    flows.set(key, flow);
  }
  return flows;
}

function expectFlows(flows, expected) {
  expect(Object.fromEntries(flows)).toMatchObject(Object.fromEntries(expected));
  expect(flows.size).toBe(expected.size);
}

const byte = fc.oneof(fc.constantFrom(0, 255), fc.nat(255));
const packets = fc
  .record({
    is6: fc.boolean(),
    pro: fc.constantFrom(6, 17),
    port: fc.nat(5),
    isReply: fc.boolean(),
    flags: byte,
    tos: byte,
    ttl: byte,
    size: fc.nat(1400),
  })
  .map(({ is6, pro, port, isReply, flags, tos, ttl, size }) => {
    const ends = is6 ? ['2001:db8::1', '2001:db8::2'] : ['192.0.2.1', '192.0.2.2'];
    const [[src, dst], [sport, dport]] = [ends, [port, 80]].map((pair) => (isReply ? pair.toReversed() : pair));
    const body =
      pro === 6 ? build.tcp(sport, dport, Buffer.alloc(size), flags) : build.udp(sport, dport, Buffer.alloc(size, 255));
    const ip = (is6 ? build.ipv6 : build.ipv4)({ src, dst, protocol: pro }, body);
    ip.writeUInt16BE(is6 ? 0x600f | (tos << 4) : 0x4500 | tos);
    ip[is6 ? 7 : 8] = ttl;
    const frame = build.ethernet(is6 ? 0x86dd : 0x0800, ip);
    return {
      frame,
      key: keyOf({ src, dst, pro, sport, dport }),
      flags: pro === 6 ? flags : null,
      tos,
      ttl,
      length: ip.length,
    };
  });

describe.each(['auto', 'twin'])('%s', (implementation) => {
  test.each([
    ['each interval', {}],
    ['a timeout', { timeout: parseTimeout('f3') }],
    ['conversations', { timeout: parseTimeout('f3'), conversations: true }],
    ['flows that are forced out', { timeout: parseTimeout('N'), maxFlows: 4 }],
    ['all groups', { with: ['ip', 'router', 'lookups'] }],
  ])('the ip columns follow their rules with %s', async (_, options) => {
    await fc.assert(
      fc.asyncProperty(fc.array(packets, { minLength: 1, maxLength: 80, size: 'max' }), async (all) => {
        expectFlows(
          await flowsOfFrames(
            all.map(({ frame }) => frame),
            { ...options, implementation },
          ),
          model(all),
        );
      }),
      { seed: 16, numRuns: 12 },
    );
  });

  test('flags that were cut off, or lie in padding or in a later fragment, are null', async () => {
    const segment = (sport) => build.tcp(sport, 80, undefined, 0xff);
    const frames = [
      build.ipv4({ protocol: 6 }, segment(1)).subarray(0, 33),
      build.ipv4({ protocol: 6, length: 33 }, segment(2)),
      build.ipv4({ protocol: 6, fragment: 5 }, segment(3)),
      build.ipv4({ protocol: 6 }, segment(4)).subarray(0, 34),
    ].map((ip) => build.ethernet(0x0800, ip));
    const flows = await flowsOfFrames(frames, { implementation });
    expect([...flows.values()].map(({ tcp_flags }) => tcp_flags)).toEqual([null, null, null, 255]);
  });

  test("of a router's columns, packets tell only the VLAN", async () => {
    const ip = (sport) => build.ipv4({ protocol: 17 }, build.udp(sport, 9));
    const frames = [build.ethernet(0x8100, build.vlan(7, 0x0800, ip(1))), build.ethernet(0x0800, ip(2))];
    const flows = await flowsOfFrames(frames, { implementation, with: ['router'], mergeInterfaces: true });
    expect([...flows.values()]).toMatchObject([{ vlan: 7, exporter: null, rate: null }, { vlan: null }]);
  });
});

const TSHARK_FIELDS = [
  'frame.protocols',
  'ip.src',
  'ip.dst',
  'ip.dsfield',
  'ip.ttl',
  'ip.len',
  'ip.frag_offset',
  'ipv6.src',
  'ipv6.dst',
  'ipv6.tclass',
  'ipv6.hlim',
  'ipv6.plen',
  'tcp.srcport',
  'tcp.dstport',
  'tcp.flags',
  'udp.srcport',
  'udp.dstport',
];

/** The TCP and UDP packets that directly follow their outermost IP header, as tshark reads them. */
function tsharkPackets(path) {
  const options = ['ip.defragment', 'ipv6.defragment', 'tcp.desegment_tcp_streams'].flatMap((it) => [
    '-o',
    `${it}:FALSE`,
  ]);
  const args = [
    '-nr',
    path,
    ...options,
    '-Tfields',
    '-Eoccurrence=f',
    ...TSHARK_FIELDS.flatMap((name) => ['-e', name]),
  ];
  return runTool('tshark', args)
    .stdout.split('\n')
    .flatMap((line) => {
      const it = Object.fromEntries(line.split('\t').map((cell, n) => [TSHARK_FIELDS[n], cell]));
      // tshark lists `ip` before IPv6 where the link says only "IP".
      const protocols = it['ip.src'] ? it['frame.protocols'] : it['frame.protocols'].replace(':ip:ipv6', ':ipv6');
      const [, ip, transport] = /(?:^|:)(ip|ipv6)(?::ipv6\.\w+)*(?::(\w+)|$)/.exec(protocols) ?? [];
      if ((transport !== 'tcp' && transport !== 'udp') || !it[`${transport}.dstport`]) return [];
      const [sport, dport] = [it[`${transport}.srcport`], it[`${transport}.dstport`]];
      const [tos, ttl, length] = (ip === 'ip' ? ['dsfield', 'ttl', 'len'] : ['tclass', 'hlim', 'plen']).map((name) =>
        Number(it[`${ip}.${name}`]),
      );
      const key = keyOf({
        src: it[`${ip}.src`],
        dst: it[`${ip}.dst`],
        pro: transport === 'tcp' ? 6 : 17,
        sport,
        dport,
      });
      return {
        key,
        tos,
        ttl,
        length: ip === 'ip' ? length : 40 + length,
        flags: transport === 'tcp' && it['tcp.flags'] ? Number(it['tcp.flags']) & 0xff : null,
      };
    });
}

describeWith(['corpus', 'tshark'], "the ip columns of real traces equal tshark's", () => {
  // tshark cannot read legacy DAG files.
  const paths = ['traces', 'apps']
    .flatMap((folder) => corpusFiles(folder).map((name) => corpusPath(folder, name)))
    .filter((path) => !/legacy|\.tsv$/.test(path))
    .filter((_, n) => process.env.CORAL_WHOLE_CORPUS || n % 4 === 0);
  let compared = 0;
  test.each(paths)('%s', async (path) => {
    const expected = model(tsharkPackets(path));
    const flows = await flowsOf(path, { mergeInterfaces: true }, ['i=0']);
    expect(Object.fromEntries(flows)).toMatchObject(Object.fromEntries(expected));
    compared += expected.size;
  });
  test('and there were flows to compare', () => expect(compared).toBeGreaterThan(500));
});

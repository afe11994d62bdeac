import { readFileSync } from 'node:fs';
import { silentLog } from '@coral/base/internal';
import { openInput } from '@coral/io';
import { recordsOf } from '@coral/table';
import { collect, corpusFiles, corpusPath, runTool, scratchFile, testWith } from '@coral/testing';
import { netflowColumns, sflowColumns } from './columns.fixture.ts';
import { traceOf } from './datagrams.fixture.ts';
import { FlowDecoder, readFlows } from './index.ts';
import { readRawFile } from './inputs/raw-file.ts';
import { readTraceFile } from './inputs/trace-file.ts';

const isTemplate = (name) => /tpl(\d*)\.|[^d]-template/.test(name);
const files = corpusFiles('netflow').sort((a, b) => isTemplate(b) - isTemplate(a));
const rawFiles = files.filter((name) => name.endsWith('.dat'));
const deviceOf = (name) => name.replace(/_(tpl|data)\d*\.dat/, '');
const devices = [...new Set(rawFiles.map(deviceOf))];

function datagramsIn(name) {
  const datagrams = [];
  for (
    let rest = readFileSync(corpusPath('netflow', name));
    rest.length > 0;
    rest = rest.subarray(datagrams.at(-1).length)
  ) {
    datagrams.push(rest.subarray(0, { 5: 24 + 48 * rest.readUInt16BE(2), 10: rest.readUInt16BE(2) }[rest[1]]));
  }
  return datagrams;
}

const wrapped = (names) =>
  scratchFile(
    'raw.pcap',
    traceOf(
      names.flatMap((name) =>
        datagramsIn(name).map((bytes) => ({ bytes, sender: 1 + devices.indexOf(deviceOf(name)) })),
      ),
    ),
  );

async function ours(read, paths) {
  const flows = [];
  const decoder = new FlowDecoder(({ src, dst, protocol, sport, dport, packets, bytes, rate, first, last }) => {
    flows.push({ key: [src, dst, protocol, sport, dport, packets, bytes].join(' '), rate, first, last });
  });
  for (const path of paths) await collect(read(await openInput(path), { decoder, onArrival() {}, log: silentLog }));
  return flows;
}

/** Each subtree of tshark's JSON whose name matches, with all the values beneath it by field. */
function subtrees(node, pattern, parents = []) {
  return Object.entries(node).flatMap(([name, value]) =>
    [value]
      .flat()
      .filter((it) => it && typeof it === 'object')
      .flatMap((it) =>
        pattern.test(name) ? [{ fields: valuesIn(it), parents }] : subtrees(it, pattern, [it, ...parents]),
      ),
  );
}

function valuesIn(node, into = {}) {
  for (const [name, values] of Object.entries(node)) {
    for (const value of [values].flat()) {
      if (typeof value === 'object') valuesIn(value ?? {}, into);
      else (into[name] ??= []).push(value);
    }
  }
  return into;
}

function netflowRecords({ fields, parents }, sender) {
  const all = (...names) => names.flatMap((name) => fields[`cflow.${name}`] ?? []);
  const number = (...names) => Number(all(...names)[0] ?? 0);
  const [src, dst] = ['src', 'dst'].map((end) => all(`${end}addr`, `${end}addrv6`)[0]);
  if (!src) return [];
  const protocol = number('protocol');
  let ports = [6, 17, 132].includes(protocol) ? [number('srcport'), number('dstport')] : [0, 0];
  if (protocol === 1 || protocol === 58) {
    const both = number('icmp_type_code_ipv4') || number('dstport');
    const type = all('icmp_ipv4_type', 'icmp_ipv6_type');
    ports = type.length > 0 ? [Number(type[0]), number('icmp_ipv4_code', 'icmp_ipv6_code')] : [both >> 8, both & 0xff];
  }
  const header = parents.find((it) => it['cflow.version']);
  const exported =
    1000 * header['cflow.timestamp_tree']['cflow.unix_secs'] +
    Math.floor((header['cflow.timestamp_tree']['cflow.unix_nsecs'] ?? 0) / 1e6);
  const timeOf = (end) => {
    const [date] = all(`abstime${end}`);
    const sinceExport = Math.round(1000 * (all(`time${end}`)[0] - header['cflow.sysuptime']));
    // NaN where tshark shows no time, or an uptime with nothing to relate it to.
    return date ? Date.parse(date.replace(/(\.\d{3})\d+/, '$1')) || NaN : exported + (sinceExport && sinceExport | 0);
  };
  const times = { first: timeOf('start'), last: timeOf('end') };
  const forward = {
    key: [
      src,
      dst,
      protocol,
      ...ports,
      number('packets', 'permanent_packets'),
      number('octets', 'permanent_octets'),
    ].join(' '),
    ...times,
    columns: netflowColumns(fields, sender),
  };
  const back = [all('packets')[1], all('octets')[1]];
  return back[1] > 0
    ? [
        forward,
        {
          key: [dst, src, protocol, ...ports.toReversed(), ...back].join(' '),
          ...times,
          columns: netflowColumns(fields, sender, true),
        },
      ]
    : [forward];
}

function sflowRecords({ fields, parents }, sender) {
  const one = (...names) => names.flatMap((name) => fields[name] ?? [])[0];
  const family = ['ip', 'ipv6'].find((it) => one(`${it}.src`));
  if (!family) return [];
  const protocol = one(family === 'ip' ? 'ip.proto' : 'ipv6.nxt');
  const ports = [
    one('tcp.srcport', 'udp.srcport', 'icmp.type', 'icmpv6.type') ?? 0,
    one('tcp.dstport', 'udp.dstport', 'icmp.code', 'icmpv6.code') ?? 0,
  ];
  const bytes = family === 'ip' ? one('ip.len') : 40 + Number(one('ipv6.plen'));
  const key = [one(`${family}.src`), one(`${family}.dst`), protocol, ...ports, 1, bytes].join(' ');
  return [
    { key, rate: Number(one('sflow.flow_sample.sampling_rate')), columns: sflowColumns(fields, parents, sender) },
  ];
}

let dissected;

/** The whole corpus as one trace, and the records that tshark finds in it. */
function dissect() {
  if (dissected) return dissected;
  const merged = scratchFile('all.pcapng', '');
  const traces = files.filter((name) => !rawFiles.includes(name)).map((name) => corpusPath('netflow', name));
  runTool('mergecap', ['-a', '-w', merged, ...traces, wrapped(rawFiles)]);
  const [netflow, sflow] = ['cflow', 'sflow'].map((name) => {
    const decodeAs = ['2000-2100', '6343', '4739', '9000-9999'].flatMap((ports) => [
      '-d',
      `udp.port==${ports},${name}`,
    ]);
    return JSON.parse(
      runTool('tshark', ['-2', '-r', merged, ...decodeAs, '-T', 'json', '--no-duplicate-keys', '-J', `${name} ip ipv6`])
        .stdout,
    );
  });
  const expected = netflow.flatMap((frame, n) => {
    const { ip, ipv6 } = frame._source.layers;
    const sender = ip?.['ip.src'] ?? ipv6?.['ipv6.src'];
    return [
      ...subtrees(frame, /^(Flow \d+|pdu \d+\/\d+)$/).flatMap((it) => netflowRecords(it, sender)),
      ...subtrees(sflow[n], /^(Expanded f|F)low sample/).flatMap((it) => sflowRecords(it, sender)),
    ];
  });
  return (dissected = { merged, expected, sflow });
}

const WITH_TSHARK = ['corpus', 'tshark', 'mergecap'];

testWith(WITH_TSHARK, 'every file decodes to the records that tshark shows', async () => {
  const { merged, expected } = dissect();
  const flows = await ours(readTraceFile, [merged]);
  expect(expected.length).toBeGreaterThan(400);
  expect(flows.map(({ key }) => key)).toEqual(expected.map(({ key }) => key));
  const differs = (flow, n) =>
    ['first', 'last', 'rate'].some((name) => Math.abs(flow[name] - expected[n][name]) > (name === 'rate' ? 0 : 1));
  expect(flows.filter(differs)).toEqual([]);
  expect(expected.filter(({ last }) => last > 0).length).toBeGreaterThan(250);
});

testWith(WITH_TSHARK, 'the optional columns of every export are those that tshark shows', async () => {
  const { merged, expected } = dissect();
  const names = Object.keys(expected[0].columns);
  const lineOf = (key, row) => `${key} ${names.map((name) => `${name}=${row[name] ?? null}`).join(' ')}`;
  const options = { with: ['ip', 'router', 'lookups'], interval: 0n };
  const [{ sections }] = await collect(readFlows([merged], options));
  const rows = sections.flatMap(({ tables }) => tables.flatMap((table) => [...recordsOf(table)]));
  // A row's rate is right if it turns the counts that tshark shows into the row's own.
  const keyOf = ({ src, dst, pro, sport, dport, pkts, bytes, rate }) =>
    [src, dst, pro, sport, dport, pkts / (rate ?? 1), bytes / (rate ?? 1)].join(' ');
  expect(rows.map((row) => lineOf(keyOf(row), row)).sort()).toEqual(
    expected.map(({ key, columns }) => lineOf(key, columns)).sort(),
  );
  expect(names.filter((name) => rows.every((row) => row[name] === null))).toEqual([]);
  expect(rows.filter(({ rate }) => rate > 1).length).toBeGreaterThan(50);
});

testWith(WITH_TSHARK, "interfaces have the speeds that tshark shows in sFlow's counter samples", async () => {
  const { merged, sflow } = dissect();
  const shown = sflow
    .flatMap((frame) => subtrees(frame, /^(Expanded c|C)ounters sample/))
    .filter(({ fields }) => fields['sflow_245.ifspeed']?.[0] > 0)
    .map(({ fields }) => `${fields['sflow_245.ifindex'][0]} ${fields['sflow_245.ifspeed'][0]}`);
  const found = new Set();
  await collect(readFlows([merged], { interval: 0n, onInterface: (_, it) => found.add(`${it.index} ${it.speed}`) }));
  expect(found).toEqual(new Set(shown));
  expect(found.size).toBeGreaterThan(50);
});

testWith(['corpus'], 'raw files give what their datagrams do in a trace, one by one or joined', async () => {
  for (const device of devices) {
    const names = rawFiles.filter((name) => deviceOf(name) === device);
    const paths = names.map((name) => corpusPath('netflow', name));
    const expected = await ours(readTraceFile, [wrapped(names)]);
    expect(expected).not.toEqual([]);
    expect(await ours(readRawFile, paths)).toEqual(expected);
    expect(
      await ours(readRawFile, [scratchFile('joined', Buffer.concat(paths.map((path) => readFileSync(path))))]),
    ).toEqual(expected);
  }
});

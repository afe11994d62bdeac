// Goes past the limits that docs/limits.md leads to, with little memory. A bomb inflates to far more than the cap.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import {
  atmCell,
  binPath,
  crlHeader,
  describeWith,
  erfCells,
  pcapFile,
  pcapng,
  runTool,
  scratchDir,
  snoopHeader,
} from '@coral/testing';

const CAP = '--data=400000000';

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));
const word = (value, width = 4) => hex(value.toString(16).padStart(2 * width, '0'));

/** `head`, and then 2 GB of `filler`. */
function bomb(head, filler) {
  const unit = Buffer.from(filler);
  const member = gzipSync(Buffer.alloc(Math.ceil(2 ** 20 / unit.length) * unit.length, unit));
  return Buffer.concat([gzipSync(head), ...Array(2000).fill(member)]);
}

const IP = '4500001c 00000000 40110000 0a000001 0a000002 00010002 00080000';
const frame = (tags = '') => hex(`${'00'.repeat(12)} ${tags} 0800 ${IP}`);
const PCAP = pcapFile([{ time: 1, bytes: frame() }]);
const ng = pcapng();
const T2 = '# crl_flow output version: 1.2 (text format)\n# begin trace interval: 0\n';
const table = (name, body) => `${T2}# begin ${name} (expired) ID: 0[0] (99999999999 entries)\n${body}`;
const END = '# end of text table\n# end trace interval\n';

/** An IPFIX message of one set. */
const ipfix = (domain, set, body) =>
  Buffer.concat([
    word(10, 2),
    word(20 + body.length, 2),
    word(1e9, 4),
    word(0),
    word(domain),
    word(set, 2),
    word(4 + body.length, 2),
    body,
  ]);
const template = (id, fields = 1) =>
  Buffer.concat([word(id, 2), word(fields, 2), ...times(fields, () => hex('00010004'))]);
/** A NetFlow 5 header, captured on its way from the `n`th exporter. */
const exported = (n) => ({
  time: 1,
  bytes: Buffer.concat([
    hex('45000064 00000000 40110000'),
    word(2 ** 24 + n),
    hex('0a000002 08070807 00500000 00050001'),
    Buffer.alloc(68),
  ]),
});

const [FLOW, CONVERT, NETFLOW] = ['crl_flow in', 't2_convert Proto_Table in', 'netflow_to_t2 in'];
const lookUp = (option, type) => `t2_convert ${option} in ${type} /dev/null`;

// The command, what makes its file `in`, its status and its message.
const CASES = {
  'a pcap packet': [
    FLOW,
    () => bomb(Buffer.concat([PCAP, hex('01000000 00000000 ffffff7f ffffff7f')]), '\0'),
    1,
    /limit of 262,144/,
  ],
  'a snoop packet': [
    FLOW,
    () => bomb(Buffer.concat([snoopHeader(), hex('70000000 70000000 70000018')]), '\0'),
    1,
    /limit of/,
  ],
  'a pcapng block': [
    FLOW,
    () => bomb(Buffer.concat([ng.section(), hex('06000000 f0ffff7f')]), '\0'),
    1,
    /limit of 16,777,216/,
  ],
  'pcapng interfaces': [FLOW, () => bomb(ng.section(), ng.iface(1)), 1, /limit of 65,536/],
  'crl interfaces': [
    'crl_info in',
    () => bomb(Buffer.from(crlHeader()).fill(0xff, 72, 74), '\0'),
    1,
    /more than it has room for/,
  ],
  'a zstd window': [FLOW, () => hex('28b52ffd 00 a8 010000'), 1, /window of over 128 MiB/],
  'an xz dictionary': [
    FLOW,
    () => hex('fd377a585a000001 6922de36 020021011d000000 75a8e474 0100006100'),
    1,
    /dictionary of over 64 MiB/,
  ],
  sources: [`crl_flow ${'in '.repeat(17).trim()}`, () => PCAP, 2, /16/],
  'idle intervals': [
    'crl_flow -Ci=1 in',
    () => pcapFile([1, 4e9].map((time) => ({ time, bytes: frame() }))),
    0,
    /skipped/,
  ],
  subinterfaces: [
    'crl_flow -b -o /dev/null in',
    () =>
      Buffer.concat([
        ng.section(),
        ...times(17, () => ng.iface(1)),
        ...times(17 * 4000, (n) =>
          ng.packet(n % 17, 1n, frame(`8100 ${word(1 + Math.floor(n / 17), 2).toString('hex')}`)),
        ),
      ]),
    1,
    /65,536 subinterfaces/,
  ],
  'PDUs under reassembly': [
    'crl_flow -m -Ciomode=user -Cproto=ATM_RFC1483 dag:in',
    () => erfCells(times(40_000, (n) => atmCell(1, 32 + n, 0, Buffer.alloc(48, 1)))),
    0,
    /one circuit too many/,
  ],
  'nested configuration files': ['crl_flow -Cconfig=in sample:', () => 'config=in\n', 2, /16/],
  'a line of configuration': ['crl_flow -Cconfig=in sample:', () => bomb('', 'a'), 1, /1,048,576 characters/],
  'a bitmap': ['crl_flowest -H -d 20000000 sample:', undefined, 2, /16,?777,?216/],
  'a list before a bitmap': ['crl_flowest -H -d 64 -g 65 sample:', undefined, 2, /64/],
  'a Bloom filter': ['crl_flowbloom -H -b 4000000000 sample:', undefined, 2, /2,?147,?483,?648/],
  'sampled entries': ['crl_anf -A 50000001 sample:', undefined, 2, /50,?000,?000/],
  'a t2 line': [CONVERT, () => bomb(T2, '1'), 1, /1,048,576 bytes/],
  'a t2 counter': [CONVERT, () => table('Proto Table', `6\t1\t9007199254740992\t1\n${END}`), 1, /2\^53|9,007/],
  'a sum of t2 counters': [
    CONVERT,
    () => table('Proto Table', '6\t1\t9007199254740991\t1\n'.repeat(2) + END),
    1,
    /add up/,
  ],
  'key columns': [
    CONVERT,
    () =>
      table('Odd Table', `#${times(17, (n) => `k${n}\t`).join('')}pkts\tbytes\tflows\n${'1\t'.repeat(19)}1\n${END}`),
    1,
    /16/,
  ],
  'a t2 table that memory cannot hold': [CONVERT, () => bomb(table('Proto Table', ''), '6\t1\t1\t1\n'), 1, /memory/],
  'a MaxMind DB': [lookUp('--countries', 'src_Country_Table'), () => bomb('', '\0'), 1, /1 GiB|memory/],
  'an MRT record': [
    'parse_bgp_dump -o - in',
    () => bomb(hex('50000000 000d 0001 00000008 00000000 00000000 50000000 000d 0002 7fffffff'), '\0'),
    1,
    /16 MiB|16,777,216/,
  ],
  'a line of routes': [lookUp('-R', 'src_AS_Table'), () => bomb('10.0.0.0\t8\t1\n', '1'), 1, /1,048,576/],
  origins: [
    lookUp('-R', 'src_AS_Table'),
    () => times(1_100_000, (n) => `10.0.0.0\t8\t${n + 1}\n`).join(''),
    1,
    /in: has more than 1,000,000/,
  ],
  'application rules': [
    lookUp('-P', 'App_Table'),
    () => bomb('', 'name: A\nsport: 1\ndport: *\nprotocol: 6\n\n'),
    1,
    /100,000 rules/,
  ],
  "a monitor's configuration": ['store_monitor_data in in', () => bomb('', '# a\n'), 1, /1,048,576 characters/],
  'a JSON flow record': [NETFLOW, () => bomb('[{"type": "FLOW", "first": "', 'a'), 1, /1,048,576 bytes/],
  exporters: [NETFLOW, () => pcapFile(times(5000, exported), { linkType: 101 }), 0, /904 .*exporters/],
  'observation domains': [NETFLOW, () => Buffer.concat(times(5000, (n) => ipfix(n, 2, template(256)))), 0, /904 /],
  templates: [NETFLOW, () => Buffer.concat(times(5000, (n) => ipfix(0, 2, template(256 + n)))), 0, /904 /],
  'fields in a template': [NETFLOW, () => ipfix(0, 2, template(256, 513)), 0, /template/],
  'data that waits for its template': [
    NETFLOW,
    () => Buffer.concat(Array(500).fill(gzipSync(Buffer.concat(Array(16).fill(ipfix(0, 256, Buffer.alloc(65_000))))))),
    0,
    /template/,
  ],
};

describeWith(['prlimit'], 'past a limit, with little memory', () => {
  test.each(Object.keys(CASES))('%s', (name) => {
    const [line, make, status, message] = CASES[name];
    const [command, ...args] = line.split(' ');
    const cwd = scratchDir();
    if (make) writeFileSync(join(cwd, 'in'), make());
    const result = runTool('prlimit', [CAP, binPath(command), ...args], { cwd });
    expect([result.status, result.stderr]).toEqual([status, expect.stringMatching(message)]);
    expect(result.stderr).not.toMatch(/^\s+at /m);
  });
});

import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { formatIomode, parseConfig } from '@coral/config';
import { inputFrom } from '@coral/io';
import { build, protocolName } from '@coral/proto';
import {
  aal5Cells,
  corpusFiles,
  corpusPath,
  describeWith,
  erfCells,
  frRecord,
  legacyDagRecord,
  pcapFile,
  tshRecord,
} from '@coral/testing';
import { formatGuess, guessTrace } from '../index.ts';
import { convert, read } from '../reading.fixture.ts';

const { bytes, ethernet, ipv4, ipv6, tcp, vlan } = build;
const guess = async (file) => guessTrace(await inputFrom('nameless', file));
const noise = (length, seed = 0) => createHash('shake256', { outputLength: length }).update(String(seed)).digest();
const SIZES = [0, 1400, 30, 536, 0, 100, 1400, 60];
const packets = SIZES.map((size, n) => ipv4({ protocol: 6 }, tcp(n, 80, noise(size, n))));

const ENCAPSULATIONS = {
  ATM_RFC1483: (ip) => bytes('aaaa03000000 0800', ip),
  LANE_IEEE8023: (ip) => bytes('0007', ethernet(0x0800, ip)),
  ETHER: (ip) => ethernet(0x0800, ip),
  PPP: (ip) => bytes('0021', ip),
  GIGX: (ip) => bytes('01020304 aaaa03000000 0800', ip),
  IPv4: (ip) => ip,
  IPv6: (ip) => ipv6({ protocol: 6 }, ip.subarray(20)),
  RAW_IP: (ip, n) => (n % 2 ? ip : ENCAPSULATIONS.IPv6(ip)),
  ILMI: () => bytes('3024 020100 0404', Buffer.from('ILMI'), 'a019'),
  UNKNOWN: (ip, n) => noise(ip.length, n + 99),
};

test.each([
  ['first=48', (cells) => cells.slice(0, 1)],
  ['first=144', (cells) => cells.slice(0, 3)],
  ['first=48,last', (cells) => cells.filter((_, n) => n === 0 || n === cells.length - 1)],
  ['user', (cells) => cells],
])("iomode %s and each circuit's encapsulation are told from the cells", async (mode, keep) => {
  const cells = packets.flatMap((ip, n) =>
    Object.values(ENCAPSULATIONS).flatMap((wrap, vpi) => keep(aal5Cells(wrap(ip, n), vpi, 40))),
  );
  const legacy = Buffer.concat(cells.map((cell) => legacyDagRecord({ time: 1e9, bytes: cell }, 'atm')));
  for (const file of [legacy, erfCells(cells)]) {
    const { iomode, circuits } = await guess(file);
    expect(formatIomode({ ...iomode, nif: undefined })).toBe(`phy=atm,${mode}`);
    expect(circuits.map(({ protocol }) => protocolName(protocol))).toEqual(Object.keys(ENCAPSULATIONS));
  }
});

test('signalling circuits are denied, and the rules that a file records play no part', async () => {
  const cells = [5, 50].flatMap((vci) => aal5Cells(packets[0], 0, vci));
  const { iomode } = await parseConfig(['m=deny=0:50,proto=PPP']);
  const { bytes: crl } = await convert(erfCells(cells), 'crl', { unit: 'stored', iomode });
  const text = formatGuess(await guess(crl), 'a');
  expect(text).toContain('source=crl:a,first=48\ndeny=0:5=UNKNOWN\nproto=0:50=IPv4\n');
  expect((await parseConfig(text.split('\n'))).rules).toHaveLength(2);
});

test.each([
  ['TSH', tshRecord],
  ['FR', frRecord],
  ['legacy DAG POS', ({ time, bytes: ip }) => legacyDagRecord({ time, bytes: bytes('ff030021', ip) }, 'pos')],
  ['legacy DAG Ethernet', ({ time, bytes: ip }) => legacyDagRecord({ time, bytes: ethernet(0x0800, ip) }, 'ether')],
])('%s is told, with a clock from 1970 or from the start of the capture', async (name, record) => {
  for (const start of [1e9, 0]) {
    const file = Buffer.concat(packets.map((ip, n) => record({ time: start + n / 8, bytes: ip })));
    expect((await guess(file)).format.name).toBe(name);
  }
});

test('a trace that is all VLAN gets that iomode', async () => {
  const file = pcapFile([9, 3].map((id) => ({ time: 1, bytes: ethernet(0x8100, vlan(id, 0x0800, packets[0])) })));
  expect(await guess(file)).toMatchObject({ vlans: [3, 9], iomode: { vlan: true } });
});

const others = [
  ['nothing', Buffer.alloc(0)],
  ['zeros', Buffer.alloc(5000)],
  ['text', Buffer.from('some words\n'.repeat(500))],
  ['UTF-16', Buffer.from('some words\n'.repeat(500), 'utf16le')],
  ['a program', readFileSync(process.execPath).subarray(0, 1 << 20)],
  ...[30, 100, 5000, 100_000].map((length) => [`${length} random bytes`, noise(length)]),
];
const NONE = 'is in none of the trace formats';
test.each(others)('%s is no trace', (_, file) => expect(guess(file)).rejects.toThrow(NONE));

describeWith(['corpus'], 'real files with their names removed', () => {
  const NAMES = { legacyatm: 'legacy DAG ATM', legacypos: 'legacy DAG POS', legacyeth: 'legacy DAG Ethernet' };
  test.each(corpusFiles('traces'))('%s reads with the guess as it does with its name', async (name) => {
    const file = readFileSync(corpusPath('traces', name));
    const kind = /legacy([a-z]+)/.exec(name);
    const made = await guess(file);
    const { sources, rules } = await parseConfig(formatGuess(made, 'nameless').split('\n'));
    const [{ prefix, iomode }] = sources;
    const summary = async (...args) => {
      const { packets, error, warnings } = await read(file, ...args);
      return [packets.map(({ time, flow }) => `${time} ${flow}`).join(), error, warnings.length];
    };
    expect(made.format.name).toMatch(NAMES[kind?.[0]] ?? (/\.(tsh|erf|snoop)/.test(name) ? /TSH|ERF|snoop/ : /pcap/));
    expect(await summary('nameless', { prefix, iomode: { ...iomode, rules } })).toEqual(
      await summary(name, { iomode: kind ? { physical: kind[1].replace('eth', 'ether') } : {} }),
    );
  });

  test.each(['bgp', 'geo', 't2'].flatMap((folder) => corpusFiles(folder).map((name) => [folder, name])))(
    '%s/%s is no trace',
    (folder, name) => expect(guess(readFileSync(corpusPath(folder, name)))).rejects.toThrow(NONE),
  );
});

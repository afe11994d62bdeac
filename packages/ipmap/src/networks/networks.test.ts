import { BlockList } from 'node:net';
import { inputFrom } from '@coral/io';
import { textVariants } from '@coral/testing';
import fc from 'fast-check';
import { loadNetworks } from '../index.ts';

async function load(content) {
  const warnings = [];
  const log = { warn: (message) => warnings.push(message), info() {} };
  const networks = await loadNetworks(await inputFrom('nets', Buffer.from(content)), { log });
  return { networks, warnings };
}

const PROBES = ['10.200.0.1', '10.1.255.255', '10.1.0.7', '2001:db8::1', '11.0.0.0'];
const NAMES = ['Main campus', 'Lab #2', 'Zürich, "old"', 'Main campus', undefined];
const TYPED = `# ours
10.0.0.0/8      Main campus   # all of it, "really
10.1.0.0/16     Lab #2

10.1.0.7        Zürich, "old"
2001:DB8::/32   "Main  campus"
`;
const ROWS = [
  ['10.0.0.0/8', 'Main campus'],
  ['10.1.0.0/16', 'Lab #2'],
  ['10.1.0.7', '"Zürich, ""old"""'],
  ['2001:db8::/32', 'Main campus'],
];
const saved = (heading, line) => [heading, ...ROWS.map(([net, name], n) => line(net, name, n))].join('\n');
const withNetworks = (nets) => saved('', (_, name, n) => `${nets[n]},${name}`);

test.each([
  ['as typed', TYPED],
  ...textVariants(TYPED),
  ['commas', saved('Prefix,Name', (net, name) => `${net},${name}`)],
  ['semicolons', saved('sep=;\nnetwork;site\n;', (net, name) => `${net} ; ${name};;`)],
  ['tabs', saved('', (net, name) => `\t${net}\t\t${name}\t# a note, or two`)],
  ['quotes', saved('"# a, b",\n"cidr","name"', (net, name) => `"${net}",${name}`)],
  ['the name first', saved('', (net, name) => `${name},${net}`)],
  ['more columns', saved('VLAN,Gateway,Subnet,Note,Name', (net, name) => `7,10.9.9.9,${net},"a\nb",${name}`)],
  ['two files joined', `${saved('prefix name', (net, name) => `${net} ${name}`)}\n`.repeat(2)],
  [
    'netmasks',
    withNetworks(['10.0.0.0/255.0.0.0', '10.1.0.0 255.255.0.0', '10.1.0.7,255.255.255.255', '2001:db8::/32']),
  ],
  ['lengths in a column', withNetworks(['10.0.0.0,8', '10.1.0.0,/16', '10.1.0.7,32', '2001:db8::,32'])],
  [
    'ranges',
    withNetworks(['10.0.0.0-10.255.0.0', '10.1.0.0 - 10.1.255.255', '10.1.0.5,10.1.0.9', '2001:db8::-2001:db8::9']),
  ],
])('a file with %s gives the same names, and no warning', async (_, content) => {
  const { networks, warnings } = await load(content);
  expect(PROBES.map((address) => networks.lookUp(address))).toEqual(NAMES);
  expect(networks.names.toSorted()).toEqual(['-', 'Lab #2', 'Main campus', 'Zürich, "old"']);
  expect(warnings).toEqual([]);
});

test.each([
  ['10.0.0.0 255.0.0.0 A b', 'A b'],
  ['10.0.0.0 8 A b', 'A b'],
  ['10.0.0.0 - 10.0.0.9 cafe', 'cafe'],
  ['10.0.0.1 cafe', 'cafe'],
  ['10.0.0.1 12', '12'],
  ['10.0.0.1 "3 North"', '3 North'],
  ['10.0.0.0/8 3 North', '3 North'],
  ['10.0.0.0/8\u00a019" rack', '19" rack'],
  ['Smith, Jones;10.0.0.0/8', 'Smith, Jones'],
  ['address,vlan,name\n10.0.0.1,12,Printer', 'Printer'],
  ['10.0.0.0/8 A\n10.0.0.0/24 -', undefined],
])('%j names 10.0.0.1 %j', async (text, name) => {
  expect((await load(text)).networks.lookUp('10.0.0.1')).toBe(name);
});

test.each([
  ['10.9.9.9/8 Zürich\n11.1.1.1/8 B', 'nets:1: an address has bits set beyond its prefix'],
  ['Our sites\n10.0.0.0/8 Zürich', 'nets:1: a line with no network was taken for a title'],
  ['10.0.0.0/8,Zürich,north', 'nets:1: the cell beside the network is its name'],
  [Buffer.from('10.0.0.0/8 Zürich', 'latin1'), 'nets: is not UTF-8'],
])('a guess is made known, once: %s', async (content, warning) => {
  const { networks, warnings } = await load(content);
  expect(networks.lookUp('10.0.0.1')).toBe('Zürich');
  expect(warnings).toEqual([expect.stringContaining(warning)]);
});

test.each([
  ['', 'nets: names no network'],
  ['10.0.0/8 A', 'nets:1: expected a network such as 192.0.2.0/24 or 2001:db8::/32, found "10.0.0/8"'],
  ['l0.0.0.0/8,A', 'nets:1: expected a network'],
  ['10.0.0.0/33 A', 'nets:1: expected a network'],
  ['10.0.0.0 0.0.0.255 A', 'nets:1: expected a network'],
  ['10.0.0.0 255.0.255.0 A', 'nets:1: expected a network'],
  ['10.0.0.9-10.0.0.1 A', 'nets:1: expected a network'],
  ['10.0.0.1-20 A', 'nets:1: expected a network'],
  ['10.0.0.0/8 A\nexample.org B', 'nets:2: expected a network'],
  ['Office 10.0.0.0/8', 'nets:1: expected the network first'],
  ['10.0.0.0/8 # none', 'nets:1: expected a name for 10.0.0.0/8'],
  ['prefix,name,note\n10.0.0.0/8,,spare', 'nets:2: expected a name'],
  ['10.0.0.0/8 11.0.0.0/8 A', 'nets:1: expected one network on a line'],
  ['10.0.0.0/8 other', 'nets:1: "other" cannot be a name'],
  ['10.0.0.0/8 #1', 'nets:1: "#1" cannot be a name'],
  ['10.0.0.1 3 North', 'nets:1: 3 may be a length or part of the name'],
  ['10.0.0.0/8,"A\n11.0.0.0/8,"B"', 'nets:1: a quote is not closed'],
  ['10.0.0.0/8 A\n\n10.0.0.0/255.0.0.0 B', 'nets:3: this network is "B" here, but "A" on line 1'],
  ['10.0.0.0/24 A\n10.0.0.9-10.0.1.9 B', 'nets:2: this network overlaps that of line 1'],
  ['10.0.0.0/8 A\x1b[2J', 'nets:1: the name "A\\x1b[2J" has a control character'],
  ['PK\x03\x04\0\0', 'save a spreadsheet as CSV'],
])('%j is refused', async (text, message) => {
  await expect(load(text)).rejects.toThrow(message);
});

test('names, lines and files have limits', async () => {
  await expect(load(`10.0.0.0/8 ${'x'.repeat(201)}`)).rejects.toThrow('at most 200 characters');
  await expect(load('"'.repeat(10_001))).rejects.toThrow('nets:1: a line is longer than 10,000 characters');
  await expect(load('\n'.repeat(2_000_001))).rejects.toThrow('more than 2,000,000 lines');
  await expect(load(Buffer.alloc(65 << 20, '\n'))).rejects.toThrow('at most 64 MiB');
});

test('the longest prefix wins, in any order, as Node itself matches prefixes', async () => {
  const address = fc.tuple(fc.nat(3), fc.nat(255)).map(([c, d]) => `10.0.${c}.${d}`);
  const prefixes = fc.array(fc.tuple(address, fc.integer({ min: 20, max: 32 })), { minLength: 1 });
  const holds = ([network, length], probe) => {
    const list = new BlockList();
    list.addSubnet(network, length);
    return list.check(probe);
  };
  await fc.assert(
    fc.asyncProperty(prefixes, address, async (all, probe) => {
      const { networks } = await load(all.map(([network, length]) => `${network}/${length} n${length}`).join('\n'));
      for (const each of [probe, all[0][0]]) {
        const lengths = all.filter((prefix) => holds(prefix, each)).map(([, length]) => length);
        expect(networks.lookUp(each)).toBe(lengths.length > 0 ? `n${Math.max(...lengths)}` : undefined);
      }
    }),
  );
});

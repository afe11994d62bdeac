import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expectAddress, specialKindOf } from '@coral/ipmap';
import { specialAddresses } from '@coral/ipmap/internal';
import { scratchFile } from '@coral/testing';
import { bundledMap } from './data-files.ts';
import { describeLookups, openLookups } from './index.ts';

const { resolve } = createRequire(import.meta.url);
const bundled = openLookups();

/** Every 500th range of a source, from the files with written-out addresses, which the index is not made from. */
const rangesOf = (name) =>
  ['ipv4', 'ipv6'].flatMap((family) =>
    readFileSync(resolve(`@ip-location-db/${name}/${name}-${family}.csv`), 'utf8')
      .split('\n')
      .filter((line, n) => n % 500 === 0 && line !== '')
      .map((line) => line.split(','))
      .filter(([first]) => !specialKindOf(expectAddress(first))),
  );

const isPlaceholder = ([first, , code]) =>
  (code === 'AU' && /^2001:([23c-f]..|4[45]..|b...):/.test(first)) ||
  (code === 'MU' && /^(154\.|196\.|2001:4[23]..:)/.test(first));

test('the bundled data gives both ends of a range what its source does', async () => {
  const lookups = openLookups();
  const [routes, countries] = [await lookups.asFinder(), await lookups.countries()];
  const wrong = [
    ...rangesOf('asn').filter(([first, last, as]) => [first, last].some((it) => routes.lookUp(it)?.origin !== as)),
    ...rangesOf('geo-whois-asn-country')
      .filter((range) => !isPlaceholder(range))
      .filter(([first, last, code]) => [first, last].some((it) => countries.lookUp(it) !== code)),
  ];
  // In the source, a later range overlaps the end of this one.
  expect(wrong).toEqual([['104.204.191.0', '104.204.191.255', 'FR']]);
  expect(routes.nameOf('13335')).toBe('Cloudflare, Inc.');
  expect([routes.lookUp('10.0.0.1'), countries.lookUp('10.0.0.1')]).toEqual([undefined, '??']);
  const examples = ['192.0.2.1', '198.51.100.1', '203.0.113.1', '2001:db8::1'];
  expect(examples.map((it) => [routes.lookUp(it), countries.lookUp(it)])).toEqual(Array(4).fill([undefined, '??']));
});

// The source has AU or MU for each. The countries here are those of the registries' delegation files.
test.each([
  ['2001:200::1', 'JP'],
  ['2001:3c8::1', 'TH'],
  ['2001:4490::1', 'IN'],
  ['2001:388::1', 'AU'],
  ['2001:44b8::1', 'AU'],
  ['2001:8000::1', 'AU'],
  ['2001:b800::1', '??'],
  ['154.5.0.1', 'CA'],
  ['154.54.0.1', 'US'],
  ['196.192.0.1', 'MU'],
])("%s is in %s, wherever its registry's office is", async (address, code) => {
  expect((await bundled.countries()).lookUp(address)).toBe(code);
});

// The sources give those of the first two lines a country or an AS.
test.each([
  ...['192.168.0.0', '192.168.255.255', '172.16.0.0', '172.31.255.255', '192.88.99.1', '192.31.196.1', '192.175.48.1'],
  ...['2001::1', '2001:2::1', '2001:4:112::1', '2001:10::1', '2002::1', '2002:5a0:3602::1', '2620:4f:8000::1'],
  ...['0.0.0.0', '100.64.0.1', '127.0.0.1', '169.254.0.1', '192.0.0.9', '198.18.0.1', '224.0.0.251', '240.0.0.1'],
  ...['::1', '64:ff9b::808:808', '2005::1', '2421::1', '2a21::1', 'fd00::1', 'fe80::1', 'ff02::fb'],
])('%s has no country and no AS', async (address) => {
  expect([(await bundled.asFinder()).lookUp(address), (await bundled.countries()).lookUp(address)]).toEqual([
    undefined,
    '??',
  ]);
});

test('no special range has a label anywhere in it, and its neighbours keep theirs', async () => {
  for (const map of [bundledMap('routes'), bundledMap('countries')]) {
    for (const family of [4, 6]) {
      const special = [...specialAddresses().ranges(family)].filter(({ label }) => label !== 0);
      const isWrong = ({ first, last, label }) =>
        label !== 0 && special.some((it) => first <= it.last && last >= it.first);
      expect([...map.ranges(family)].filter(isWrong)).toEqual([]);
    }
  }
  const countries = await bundled.countries();
  const neighbours = ['172.15.255.255', '172.32.0.0', '192.167.255.255', '192.169.0.0', '2003::'];
  expect(neighbours.map((it) => countries.lookUp(it))).toEqual(['US', 'US', 'IT', 'US', 'DE']);
});

test("a user's files take the place of the bundled data", async () => {
  const files = {
    routes: scratchFile('routes', '10.0.0.0\t8\t13335\n'),
    countries: scratchFile('countries', 'ripencc|NL|ipv4|10.0.0.0|256|20240101|allocated\n'),
    ports: scratchFile('ports', 'name: MINE\nprotocol: 6\n'),
  };
  const lookups = openLookups(files);
  const routes = await lookups.asFinder();
  expect([routes.lookUp('10.0.0.1').origin, routes.lookUp('1.1.1.1')]).toEqual(['13335', undefined]);
  expect(routes.nameOf('13335')).toBe('Cloudflare, Inc.');
  expect((await lookups.countries()).lookUp('10.0.0.1')).toBe('NL');
  expect((await lookups.appPorts()).names).toEqual(['UNKNOWN', 'MINE']);
  expect(describeLookups(files).map(({ source }) => source)).toEqual(Object.values(files));
  expect(describeLookups({ routes: `${files.routes}.gone` })[0].found).toBe(false);
});

test('the description names the installed versions, and the credit that is due', () => {
  for (const { source, version, attribution, found } of describeLookups().slice(0, 2)) {
    expect(JSON.parse(readFileSync(resolve(`${source}/package.json`), 'utf8')).version).toBe(version);
    expect([found, attribution]).toEqual([true, expect.stringContaining('nro.net')]);
  }
});

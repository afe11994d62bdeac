import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { scratchFile } from '@coral/testing';
import { describeLookups, openLookups } from './index.ts';

const { resolve } = createRequire(import.meta.url);

/** Every 500th range of a source, from the files with written-out addresses, which the index is not made from. */
const rangesOf = (name) =>
  ['ipv4', 'ipv6'].flatMap((family) =>
    readFileSync(resolve(`@ip-location-db/${name}/${name}-${family}.csv`), 'utf8')
      .split('\n')
      .filter((line, n) => n % 500 === 0 && line !== '')
      .map((line) => line.split(',')),
  );

test('the bundled data gives both ends of a range what its source does', async () => {
  const lookups = openLookups();
  const [routes, countries] = [await lookups.asFinder(), await lookups.countries()];
  const wrong = [
    ...rangesOf('asn').filter(([first, last, as]) => [first, last].some((it) => routes.lookUp(it)?.origin !== as)),
    ...rangesOf('geo-whois-asn-country').filter(([first, last, code]) =>
      [first, last].some((it) => countries.lookUp(it) !== code),
    ),
  ];
  // In the source, a later range overlaps the end of this one.
  expect(wrong).toEqual([['104.204.191.0', '104.204.191.255', 'FR']]);
  expect(routes.nameOf('13335')).toBe('Cloudflare, Inc.');
  expect([routes.lookUp('10.0.0.1'), countries.lookUp('10.0.0.1')]).toEqual([undefined, '??']);
  const examples = ['192.0.2.1', '198.51.100.1', '203.0.113.1', '2001:db8::1'];
  expect(examples.map((it) => [routes.lookUp(it), countries.lookUp(it)])).toEqual(Array(4).fill([undefined, '??']));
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

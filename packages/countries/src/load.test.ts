import { readFileSync } from 'node:fs';
import { inputFrom } from '@coral/io';
import { corpusPath, describeWith, textVariants } from '@coral/testing';
import { continentOf, countryName, loadCountries } from './index.ts';

const load = async (text) => loadCountries(await inputFrom('delegated', Buffer.from(text)));
const TEXT = `2|ripencc|20240101|4|19830705|20240101|+0100
ripencc|*|ipv4|*|2|summary
ripencc|FR|asn|7|1|19930901|allocated
ripencc||ipv4|10.0.4.0|256||available
ripencc|NL|ipv4|10.0.0.0|768|20240101|allocated
ripencc|JP|ipv6|2001:db8::|32|20240101|assigned|id
`;

test.each([['no change', TEXT], ['blank lines', TEXT.replaceAll('\n', '\n\n')], ...textVariants(TEXT)])(
  'delegations with %s',
  async (_, text) => {
    const countries = await load(text);
    const found = ['10.0.2.255', '10.0.3.0', '10.0.4.1', '2001:db8::1'].map((it) => countries.lookUp(it));
    expect(found).toEqual(['NL', '??', '??', 'JP']);
  },
);

test('a bad line is named', async () => {
  await expect(load(TEXT.replace('768', 'many'))).rejects.toThrow('delegated:5: expected an IPv4 address and a number');
});

test('names and continents', () => {
  expect([countryName('nl'), continentOf('BR').name, countryName('??')]).toEqual([
    'Netherlands',
    'South America',
    undefined,
  ]);
});

describeWith(['corpus'], 'the corpus', () => {
  test.each(['Country', 'City'])('the %s test database gives its published contents', async (kind) => {
    const stem = corpusPath('geo', `maxmind-GeoLite2-${kind}-Test`);
    const countries = await loadCountries(`${stem}.mmdb`);
    const published = JSON.parse(readFileSync(`${stem}.json`, 'utf8')).flatMap(Object.entries);
    expect(
      published.map(([network]) => [network, countries.lookUp(network.split('/')[0].replace(/^::(?=.*\.)/, ''))]),
    ).toEqual(published.map(([network, it]) => [network, (it.country ?? it.registered_country)?.iso_code ?? '??']));
  });

  test.each(['Country', 'City'])('the GeoIP2 %s database loads', async (kind) => {
    const countries = await loadCountries(corpusPath('geo', `maxmind-GeoIP2-${kind}-Test.mmdb`));
    expect([countries.lookUp('81.2.69.160'), countries.lookUp('2001:218::1')]).toEqual(['GB', 'JP']);
  });

  test("each of AFRINIC's delegations has its country", async () => {
    const path = corpusPath('geo', 'rir-delegated-afrinic-extended.txt');
    const countries = await loadCountries(path);
    const records = [...readFileSync(path, 'utf8').matchAll(/^afrinic\|(\w\w)\|ipv[46]\|([^|]+)/gm)];
    expect(records.length).toBeGreaterThan(1000);
    expect(records.filter(([, code, start]) => countries.lookUp(start) !== code.replace('ZZ', '??'))).toEqual([]);
  });
});

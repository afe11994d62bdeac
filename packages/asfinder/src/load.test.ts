import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { formatAddress, parseAddress } from '@coral/base';
import { inputFrom } from '@coral/io';
import { chunkSource } from '@coral/io/internal';
import { corpusPath, describeWith, textVariants } from '@coral/testing';
import { loadRoutes } from './index.ts';

const load = async (text) => loadRoutes(await inputFrom('routes', Buffer.from(text)));
const TABLE =
  '10.0.0.0\t8\t1\n10.1.0.0\t16\t{32,54}\n10.1.1.0\t24\t10:7_32,54:2\n2001:db8::\t32\t4294967295\n10.2.0.0\t16\t7\n';

test.each([
  ['tabs', TABLE],
  ['blank lines and comments', `# routes\n\n${TABLE.replaceAll('\n', '\n\n')}`],
  ['spaces and slashes', TABLE.replace(/\t(\d+)\t/g, '/$1  ')],
  ...textVariants(TABLE),
])('a table with %s', async (_, text) => {
  const routes = await load(text);
  const found = ['10.9.0.1', '10.1.0.1', '10.1.1.1', '2001:db8::1', '10.2.0.0', '11.0.0.0'].map(
    (it) => routes.lookUp(it)?.origin,
  );
  expect(found).toEqual(['1', '{32,54}', '10_32,54', '4294967295', '7', undefined]);
});

test.each([
  ['10.0.0.0\t33\t1', 'an IPv4 network with a length up to 32'],
  ['10.0.0.256\t8\t1', 'an IPv4 network'],
  ['10.0.0.0\t8\t4294967296', 'an AS number up to 4294967295'],
  ['10.0.0.0\t8', 'a network, a length and an AS'],
])('the bad line %j is named', async (line, expected) => {
  await expect(load(`1.0.0.0\t8\t1\r\n\r\n${line}\r\n`)).rejects.toThrow(`routes:3: expected ${expected}`);
});

test('lines may be split anywhere between reads', async () => {
  const bytes = Buffer.from(`${TABLE}bad`.replaceAll('\n', '\r\n'));
  const input = await inputFrom('routes', chunkSource([...bytes].map((byte) => Uint8Array.of(byte)).values()));
  await expect(loadRoutes(input)).rejects.toThrow('routes:6: expected a network');
  await expect(load(`${'10.0.0.0\t8\t1\r\n'.repeat(200_000)}bad`)).rejects.toThrow('routes:200001: expected');
  await expect(load('1'.repeat(2 ** 21))).rejects.toThrow('routes:1: expected a shorter line');
});

describeWith(['corpus'], 'the corpus', () => {
  test.each(['IPv4', 'IPv6'])('look-ups in the full %s table equal a linear search', async (family) => {
    const path = corpusPath('bgp', `mlab-RouteView${family}.pfx2as.gz`);
    const size = family === 'IPv4' ? 4 : 16;
    const numberOf = (text) =>
      size === 4
        ? text.split('.').reduce((sum, octet) => 256 * sum + +octet, 0)
        : BigInt(`0x${Buffer.from(parseAddress(text)).toString('hex')}`);
    const cast = size === 4 ? Number : BigInt;
    const table = String(gunzipSync(readFileSync(path)))
      .trimEnd()
      .split('\n')
      .map((line) => {
        const [network, length, origin] = line.split('\t');
        const first = numberOf(network);
        return { first, end: first + cast(2 ** (8 * size - length)), origin };
      });
    const routes = await loadRoutes(path);
    for (let n = 0; n < table.length; n += Math.ceil(table.length / 25)) {
      const { first, end } = table[n];
      for (const probe of [first - cast(1), first, end - cast(1), end]) {
        let best;
        for (const it of table) {
          if (it.first <= probe && probe < it.end && (!best || it.end - it.first <= best.end - best.first)) best = it;
        }
        const address = formatAddress(Buffer.from(probe.toString(16).padStart(2 * size, '0'), 'hex'));
        expect([address, routes.lookUp(address)?.origin]).toEqual([address, best?.origin]);
      }
    }
  });

  test('the ASN test database gives its published contents', async () => {
    const routes = await loadRoutes(corpusPath('geo', 'maxmind-GeoLite2-ASN-Test.mmdb'));
    const published = JSON.parse(readFileSync(corpusPath('geo', 'maxmind-GeoLite2-ASN-Test.json'), 'utf8')).flatMap(
      Object.entries,
    );
    expect(published.length).toBeGreaterThan(100);
    for (const [network, record] of published) {
      const origin = routes.lookUp(network.split('/')[0])?.origin;
      expect([network, origin]).toEqual([network, String(record.autonomous_system_number)]);
    }
    // One AS may have several names.
    const names = published.map(([, it]) => `${it.autonomous_system_number} ${it.autonomous_system_organization}`);
    expect(routes.origins.slice(1).filter((origin) => !names.includes(`${origin} ${routes.nameOf(origin)}`))).toEqual(
      [],
    );
  });

  test('an MRT table and Cisco text load as they are', async () => {
    const mrt = await loadRoutes(corpusPath('bgp', 'routeviews-rib.20140523.excerpt.mrt.gz'));
    expect(mrt.lookUp('1.0.0.1')).toEqual({ prefix: '1.0.0.0/24', origin: '15169' });
    expect((await loadRoutes(corpusPath('bgp', 'apnic-show_ip_bgp.txt'))).lookUp('1.0.0.1').origin).toBe('13335');
  });

  test('a country database is refused', async () => {
    await expect(loadRoutes(corpusPath('geo', 'maxmind-GeoLite2-Country-Test.mmdb'))).rejects.toThrow(
      'expected an ASN database',
    );
  });
});

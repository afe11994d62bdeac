import { readFileSync } from 'node:fs';
import { corpusFiles, corpusPath, describeWith, textVariants } from '@coral/testing';
import { parseDump } from './dump.fixture.ts';

const TEXT = `BGP table version is 1, local router ID is 192.0.2.1, local AS number 64999
   Network          Next Hop            Metric LocPrf Weight Path
*> 0.0.0.0          192.0.2.2                              0 5 i
*> 3.0.0.0          192.0.2.2             2000             0 701 80 i
*> 3.1.0.0/16       192.0.2.2                              0 701 {32,54} e
*  128.9.0.0        192.0.2.2                0    100      0 7 4 ?
*>i                 192.0.2.3                     100      0 8 5 i
*                   192.0.2.4                              0 9 5 i
*> 198.51.100.0     0.0.0.0                  7         32768 i
*> 203.100.113.128/25
                    192.0.2.2                              0 701 1.10 i
 h 203.200.0.0      192.0.2.2                              0 701 66 i
s> 204.0.0.0        192.0.2.2                              0 (65001 65002) 12 i
*> 2001:db8:1234:5678::/64
                    2001:db8:ffff:ffff::1
                                             0             0 6939 64500 i
`;
const ROUTES = [
  '0.0.0.0 0 5',
  '3.0.0.0 8 80',
  '3.1.0.0 16 {32,54}',
  '128.9.0.0 16 5_4',
  '198.51.100.0 24 64999',
  '203.100.113.128 25 65546',
  '204.0.0.0 24 12',
  '2001:db8:1234:5678:: 64 64500',
];

test.each([['no change', TEXT], ['blank lines', TEXT.replaceAll('\n', '\n\n')], ...textVariants(TEXT)])(
  'classful, wrapped and continued entries, empty columns, sets and asdot, with %s',
  async (_, text) => {
    expect(await parseDump(text)).toEqual({
      routes: ROUTES,
      warnings: ['dump: skipped 1 entry marked as history or deleted'],
    });
  },
);

test('a bad entry is named, and the rest is read', async () => {
  const { routes, warnings } = await parseDump(TEXT.replace('701 80 i', '701 8x i'));
  expect(routes).toEqual(ROUTES.toSpliced(1, 1));
  expect(warnings[0]).toBe('dump:4: expected a next hop, a weight, an AS path, and i, e or ?');
});

describeWith(['corpus'], 'real text', () => {
  test.each(corpusFiles('bgp').filter((name) => name.includes('show_ip_bgp')))(
    'every entry of %s is counted',
    async (name) => {
      const text = readFileSync(corpusPath('bgp', name), 'utf8');
      const { routes, warnings } = await parseDump(text, { counts: true });
      const entries = text.split('\n').filter((line) => /^[^x].* [\d}]+ [ie?]\s*$|^[^x].*\d} [ie?]$/.test(line));
      const counted = routes.flatMap((route) => route.split(' ')[2].match(/(?<=:)\d+/g));
      expect(counted.reduce((sum, count) => sum + Number(count), 0)).toBe(entries.length);
      expect(warnings.join()).not.toContain('expected');
      const lastInPath = entries.flatMap((line) => /\d (\d+) [ie?]\s*$/.exec(line)?.[1] ?? []);
      const origins = routes.flatMap((route) =>
        route
          .split(' ')[2]
          .split('_')
          .map((it) => it.split(':')[0]),
      );
      expect(origins).toEqual(expect.arrayContaining([...new Set(lastInPath)]));
    },
  );
});

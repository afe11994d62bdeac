import { answerOf, intervalOf, randomFlows } from '../flows.fixture.ts';
import { FilterError, parseFilter } from '../index.ts';

const [flow] = randomFlows(1).map((it) => ({
  ...it,
  src: '192.0.2.1',
  dst: '198.51.100.2',
  pro: 6,
  sport: 1024,
  dport: 22,
}));
const passes = (text, changes) =>
  answerOf({ where: parseFilter(text) }, intervalOf([{ ...flow, ...changes }])).length === 1;

test.each([
  ['app = youtube', { app: 'YOUTUBE' }, true],
  ['application != YOUTUBE', { app: null }, true],
  ['app in [a, "b c"]', { app: 'B C' }, true],
  ['app not in [a b]', { app: 'B' }, false],
  ['app = null', { app: null }, true],
  ['app = "null"', { app: null }, false],
  ['server_name = "*.example.org"', { server_name: 'a.b.example.org' }, true],
  ['server_name = *.example.org', { server_name: 'example.org' }, false],
  ['server_name = a*a*a', { server_name: 'aa' }, false],
  ['server_name = a*b*c', { server_name: 'abbc' }, true],
  ['server_name = “x\\"; DROP”', { server_name: 'x"; drop' }, true],
  ['src_as = AS32', { src_as: '{32,54}' }, true],
  ['src_as = 3', { src_as: '{32,54}' }, false],
  ['src as 0 and dst as > 65535 and not src and dst as in [0 1]', { src_as: null, dst_as: '4200000000' }, true],
  ['src_as = 0', { src_as: null }, false],
  ['country de', { src_country: null, dst_country: 'DE' }, true],
  ['port != 22', {}, false],
  ['sport = 1024 and dport in [ 22 ] and pro = TCP', {}, true],
  ['src = 192.0.2.0/24 and dst != 192.0.2.0/24', {}, true],
  ['router ip 2001:db8::/32', { exporter: '2001:db8::1' }, true],
  ['tcp_flags = SA and flags = 0x12 and not flags = S', { tcp_flags: 18 }, true],
  ['ttl_min < 5', { ttl_min: null }, false],
  ['bytes >= 1.5k and rate > 0.5', { bytes: 1500, rate: 1 }, true],
  ['first >= 2023-11-14T22:13:20 and first < "2023-11-14 22:13:21"', {}, true],
  ['\ufeffproto\u00a0tcp # why\r\n  AND port 22', {}, true],
  ['port in []', {}, false],
  ['', {}, true],
])('%s on %j', (text, changes, expected) => {
  expect(passes(text, changes)).toBe(expected);
});

test('a mistake is shown at its place, with the nearest word', () => {
  expect(() => parseFilter('proto tcp and\nsrc prot 80')).toThrow(
    'or country; did you mean port?\n  src prot 80\n      ^^^^',
  );
  expect(() => parseFilter('proto tcp and servername = x')).toThrow(
    'did you mean server_name?\n  proto tcp and servername = x\n                ^^^^^^^^^^',
  );
});

test.each([
  ['port 65536', 'expected a number up to 65,535', 5],
  ['port 80 443', 'expected "and", "or" or the end', 8],
  ['(port 80', 'expected "and", "or" or ")" at the end', 8],
  ['port in [80', 'expected "]" at the end', 11],
  ['host example.org', 'expected an address', 5],
  ['net 10.0.0.0 255.0.255.0', 'expected a mask', 13],
  ['proto tpc', 'expected a protocol', 6],
  ['app > a', 'has no order', 4],
  ['app = and port 1', 'expected a text', 6],
  ['app = "a', 'this quote is never closed', 6],
  ['ipv4 & ipv6', 'expected &&', 5],
  ['flags Q', 'expected letters of TCP flags', 6],
  ['constructor 1', 'expected a field', 0],
])('%s', (text, reason, at) => {
  expect(() => parseFilter(text)).toThrow(FilterError);
  expect(() => parseFilter(text)).toThrow(
    expect.objectContaining({ code: 'CORAL_USAGE', at, reason: expect.stringContaining(reason) }),
  );
});

test.each([['('.repeat(200)], ['not '.repeat(200)], ['ipv4 or '.repeat(3000)], ['x'.repeat(300_000)]])(
  'a filter past a limit is refused: %#',
  (text) => {
    expect(() => parseFilter(text)).toThrow(expect.objectContaining({ code: 'CORAL_LIMIT' }));
  },
);

test('a field that was never measured is an error, and not an empty answer', () => {
  expect(() => passes('len_max > 1')).toThrow('these flows have no len_max, which needs --with ip');
});

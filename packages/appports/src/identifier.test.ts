import { inputFrom } from '@coral/io';
import { expectAddress } from '@coral/ipmap';
import { textVariants } from '@coral/testing';
import { createHash } from 'node:crypto';
import { defaultAppPorts, loadAppPorts, registrableDomain } from './index.ts';

const load = async (text) => loadAppPorts(await inputFrom('rules', Buffer.from(text)));

/** The application and its evidence, which must be the same in both directions. */
function identify(rules, { protocol = 6, sport = 50000, dport = 443, src, dst, says, srcAs, dstAs, serverName }) {
  const bytes = Buffer.from(says ?? '', 'latin1');
  const payload = rules.payloadMatcher.match(protocol, bytes, 0, bytes.length, bytes.length, 0);
  const ends = (a, b) => dst && Buffer.concat([Buffer.of(0), expectAddress(a), expectAddress(b)]);
  const both = { protocol, ok: 1, serverName, payload, at: 1, family: dst?.includes(':') ? 6 : 4 };
  const there = rules.identify({ ...both, sport, dport, srcAs, dstAs, addresses: ends(src, dst) });
  const back = { sport: dport, dport: sport, srcAs: dstAs, dstAs: srcAs, addresses: ends(dst, src) };
  expect(rules.identify({ ...both, ...back })).toEqual(there);
  return `${rules.allNames[there.app]} ${there.from}`;
}

const RULES = String.raw`name: SITE
domain: Example.ORG., !ads.example.org   # ours
domain: img-*-x*.cdn.example.net; bücher.example

name: VIDEO
domain: video.example.org, *.wild.example.net

name: SITE_MAIL
domain: example.org
dport: 25
priority: 40

name: CAMPUS
as: AS64500, 64510 - 64520

name: CAMPUS_GAME
as: 64500
dport: 7000
priority: 40

name: CALL
payload: STUN
as: 64530

name: BEACON
payload: "A, #\"\x00" ?? 30-39 80/c0 # a comment
payload: @2 0xcafe"ok"i

name: SHORT
payload: "AB"
dport: 1

name: LONG
payload: "ABC"

name: TLS
payload: tls
generic: 1

name: LAB
as: *
dstnet: 198.51.100.0/24

name: INSIDE
srcnet: 10.0.0.0/8
sym: 1

name: WEB
sport: 443
sym: 1
`;
const TLS = '\x17\x03\x03\x00\x20';
const STUN = '\0\x01\0\0\x21\x12\xa4\x42';
const CASES = [
  [{ serverName: 'example.org' }, 'SITE name'],
  [{ serverName: 'A.b.Example.org.', says: 'ABC', dstAs: '64500' }, 'SITE name'],
  [{ serverName: 'notexample.org' }, 'WEB port'],
  [{ serverName: 'example.org.example.com' }, 'WEB port'],
  [{ serverName: 'x.ads.example.org' }, 'WEB port'],
  [{ serverName: 'a.video.example.org' }, 'VIDEO name'],
  [{ serverName: 'a.video.example.org', dport: 25 }, 'SITE_MAIL name'],
  [{ serverName: 'img-1-x.cdn.example.net' }, 'SITE name'],
  [{ serverName: 'img-1.-x.cdn.example.net' }, 'WEB port'],
  [{ serverName: 'img-x.cdn.example.net' }, 'WEB port'],
  [{ serverName: 'wild.example.net' }, 'WEB port'],
  [{ serverName: 'a.b.wild.example.net' }, 'VIDEO name'],
  [{ serverName: 'xn--bcher-kva.example' }, 'SITE name'],
  [{ dstAs: '64500' }, 'CAMPUS as'],
  [{ dstAs: '1_{2,64515}' }, 'CAMPUS as'],
  [{ dstAs: '645000' }, 'WEB port'],
  [{ dstAs: '64500', dport: 7000 }, 'CAMPUS_GAME as'],
  [{ srcAs: '64500', dport: 7000 }, 'CAMPUS as'],
  [{ says: STUN, dstAs: '64530' }, 'CALL payload'],
  [{ says: STUN }, 'WEB port'],
  [{ dstAs: '64530' }, 'WEB port'],
  [{ says: 'A, #"\0z7\xbf' }, 'BEACON payload'],
  [{ says: 'A, #"\0z7\xc0' }, 'WEB port'],
  [{ says: '..\xca\xfeOk', dstAs: '64500' }, 'BEACON payload'],
  [{ says: 'ABC', dport: 1 }, 'SHORT payload'],
  [{ says: 'ABC' }, 'LONG payload'],
  [{ says: TLS }, 'TLS payload'],
  [{ says: TLS, dstAs: '64500' }, 'CAMPUS as'],
  [{ says: TLS, src: '192.0.2.1', dst: '198.51.100.1' }, 'LAB as'],
  [{ says: TLS, src: '192.0.2.1', dst: '10.0.0.1' }, 'INSIDE port'],
  [{ dport: 2 }, 'UNKNOWN undefined'],
];

test.each([['no change', RULES], ...textVariants(RULES)])('rules with %s', async (_, text) => {
  const rules = await load(text);
  expect(CASES.map(([conversation]) => identify(rules, conversation))).toEqual(CASES.map(([, result]) => result));
});

test('a flow of which only the ports are known matches no rule that asks for more', async () => {
  const rules = await load(RULES);
  expect(rules.names[rules.find(6, 1, 50000, 25)]).toBe('UNKNOWN');
  expect(rules.matchRules({ protocol: 6, sport: 1, dport: 443 }).map(({ name }) => name)).toEqual(['WEB']);
});

test('all rules are dumped as a file that loads as the same rules', async () => {
  for (const rules of [await load(RULES), defaultAppPorts()]) {
    expect((await load(rules.dumpRules({ all: true }))).allRules).toEqual(rules.allRules);
  }
});

test.each([
  ['domain: https://example.org/', 'rules:2: expected a domain such as example.org or img-*.example.org, not "https:'],
  ['domain: a..org', 'rules:2: expected a domain'],
  ['domain:', 'not nothing'],
  ['domain: !example.org', 'rules:1: expected a domain that is not an exception'],
  ['as: Google', 'rules:2: expected an AS number from 1 to 4294967295'],
  ['as: 9-3', 'not "9-3"'],
  ['as: 4294967296', 'expected an AS number'],
  ['payload: shh', 'rules:2: expected the name of a signature, or a pattern'],
  ['payload: "open', 'expected the name of a signature'],
  ['payload: 16 0', 'not "0"'],
  ['payload: ?? ??', 'fixes at least one byte'],
  ['payload: 39-30', 'a range or a mask that some byte fits'],
  ['payload: "\\d"', 'one of the escapes'],
  ['payload: @1500 00', 'within the first 1500 bytes'],
  ['generic: 1', 'rules:1: expected a domain:, as: or payload: field'],
])('%j is refused', async (line, message) => {
  await expect(load(`name: A\n${line}`)).rejects.toThrow(message);
});

test('a domain of many stars does not search its way through a name that nearly fits', async () => {
  const rules = await load(`name: A\ndomain: ${'a*'.repeat(31)}b.org`);
  expect(identify(rules, { serverName: `${'a'.repeat(240)}.org` })).toBe('UNKNOWN undefined');
  expect(identify(rules, { serverName: `${'a'.repeat(62)}b.org` })).toBe('A name');
});

describe('the built-in rules', () => {
  const rules = defaultAppPorts();
  const to = (dst) => ({ src: dst.includes(':') ? '2001:db8::1' : '192.0.2.1', dst });

  test.each([
    [{ serverName: 'rr1---sn-abc.googlevideo.com' }, 'YOUTUBE name'],
    [{ serverName: 'instagram.fxyz1-1.fna.fbcdn.net' }, 'INSTAGRAM name'],
    [{ serverName: 'video.fxyz1-1.fna.fbcdn.net' }, 'FACEBOOK name'],
    [{ serverName: 'storage.googleapis.com' }, 'HTTPS port'],
    [{ serverName: 'd1.cloudfront.net', says: TLS, dstAs: '16509' }, 'HTTPS payload'],
    [{ says: TLS, dport: 993 }, 'IMAPS payload'],
    [{ says: TLS, dport: 80 }, 'TLS payload'],
    [{ says: TLS, dstAs: '2906' }, 'NETFLIX as'],
    [{ says: 'SSH-2.0-a' }, 'SSH payload'],
    [{ says: STUN, protocol: 17 }, 'STUN payload'],
    [{ says: STUN, protocol: 17, dport: 3478, dstAs: '32934' }, 'WHATSAPP as'],
    [{ says: STUN, protocol: 17, dport: 3479, ...to('52.113.0.1') }, 'TEAMS as'],
    [{ protocol: 17, dport: 599, ...to('2001:67c:4e8::1') }, 'TELEGRAM as'],
    [{ protocol: 17, dport: 123, dstAs: '714' }, 'NTP port'],
    [{ dport: 40000 }, 'UNKNOWN_TCP undefined'],
  ])('name %j %s', (conversation, result) => {
    expect(identify(rules, conversation)).toBe(result);
  });

  test("name no service by a cloud's or a CDN's AS or domain", () => {
    const ases = '16509 14618 8075 15169 396982 13335 20940 16625 54113 31898 45102 132203 14061'.split(' ');
    const domains = `amazonaws.com cloudfront.net akamaihd.net akamaized.net akamaiedge.net edgekey.net akadns.net
      fastly.net azureedge.net blob.core.windows.net cloudapp.azure.com appspot.com cloudflare.net`.split(/\s+/);
    const conversations = [...ases.map((dstAs) => ({ dstAs })), ...domains.map((it) => ({ serverName: `a.${it}` }))];
    expect(new Set(conversations.map((it) => identify(rules, it)))).toEqual(new Set(['HTTPS port']));
  });

  test('have over 240 services, each in a group, and give each domain to one', () => {
    const services = rules.allRules.filter(({ domains }) => domains);
    expect(new Set(services.map(({ name }) => name)).size).toBeGreaterThan(240);
    expect(rules.allRules.filter(({ group, description }) => !group || !description)).toEqual([]);
    const strays = services.flatMap(({ name, domains }) =>
      domains.filter(
        (it) => it[0] !== '!' && identify(rules, { serverName: it.replaceAll('*', 'q') }) !== `${name} name`,
      ),
    );
    expect(strays).toEqual([]);
  });

  test('list what the released version listed', () => {
    expect(rules.allNames.slice(0, rules.names.length)).toEqual(rules.names);
    const digest = createHash('sha256').update(rules.names.join() + rules.dumpRules());
    expect(digest.digest('hex').slice(0, 16)).toBe('2438e2d801a9e743');
  });

  test('stay beside loaded rules, until they are cleared', async () => {
    const mine = defaultAppPorts();
    expect(identify(mine, { serverName: 'zoom.us' })).toBe('ZOOM name');
    await mine.loadRules(await inputFrom('more', Buffer.from('name: MINE\ndomain: zoom.us')));
    expect(['zoom.us', 'zoom.com'].map((serverName) => identify(mine, { serverName }))).toEqual([
      'MINE name',
      'ZOOM name',
    ]);
    mine.clear();
    expect(mine.allNames).toEqual(['UNKNOWN']);
  });
});

test.each([
  ['www.example.co.uk', 'example.co.uk'],
  ['a.b.cloudfront.net', 'cloudfront.net'],
  ['192.0.2.1', undefined],
  ['localhost', undefined],
  ['co.uk', undefined],
])('the registrable part of %s is %s', (name, domain) => {
  expect(registrableDomain(name)).toBe(domain);
});

import { inputFrom } from '@coral/io';
import { textVariants } from '@coral/testing';
import fc from 'fast-check';
import { defaultAppPorts, loadAppPorts } from './index.ts';

const load = async (text, log) => loadAppPorts(await inputFrom('rules', Buffer.from(text)), { log });
const RULES = `# Ours
description: The web: all of it
name:\tWEB
sport: 80, 8000-8080
dport: *
sym: 1
protocol: 6
url: http://example.org/#ports
description: Inside
name: INSIDE
srcnet: 10.0.0.0/8, 2001:db8::1
sport: 8080
sym: 1
protocol: 6,17
priority: 10

name: PING
protocol: 1
sport: 8
dport: 0

name: FRAGMENT
sport: none
protocol: 17

name: OLD
ports_ok: 0
protocol: 6

name: REST
priority: 90
protocol: 6
`;
const tcp = (sport, dport, more) => ({ protocol: 6, sport, dport, ...more });
const fromInside = { src: '10.1.1.1', dst: '192.0.2.1' };
const CASES = [
  [tcp(80, 5000), 'WEB'],
  [tcp(5000, 8001), 'WEB'],
  [tcp(8080, 5000), 'WEB'],
  [tcp(8080, 5000, fromInside), 'INSIDE'],
  [tcp(5000, 8080, fromInside), 'WEB'],
  [tcp(5000, 8080, { src: '::1', dst: '2001:db8::1' }), 'INSIDE'],
  [tcp(0, 0, { ok: 0 }), 'OLD'],
  [tcp(1, 2), 'REST'],
  [{ protocol: 1, sport: 8, dport: 0 }, 'PING'],
  [{ protocol: 1, sport: 0, dport: 8 }, undefined],
  [{ protocol: 17, ok: false, sport: 0, dport: 0 }, 'FRAGMENT'],
  [{ protocol: 17, sport: 0, dport: 0 }, undefined],
];

test.each([['no change', RULES], ['more blank lines', RULES.replaceAll('\n\n', '\n\n\n')], ...textVariants(RULES)])(
  'rules with %s',
  async (_, text) => {
    const rules = await load(text);
    expect(CASES.map(([flow]) => rules.matchRule(flow)?.name)).toEqual(CASES.map(([, name]) => name));
    expect(rules.getRule('WEB')).toMatchObject({ description: 'The web: all of it', url: 'http://example.org/#ports' });
  },
);

test('all matches come best first, files add up, and clear empties', async () => {
  const rules = await load(RULES);
  expect(rules.matchRules(tcp(8080, 1, fromInside)).map(({ name }) => name)).toEqual(['INSIDE', 'WEB', 'REST']);
  await rules.loadRules(await inputFrom('more', Buffer.from('name: WEB\nprotocol: 17\n')));
  expect(rules.getRules('WEB')).toHaveLength(2);
  rules.clear();
  expect(rules.matchRule(tcp(80, 1))).toBeUndefined();
});

test('dumped rules load as the same rules', async () => {
  for (const rules of [await load(RULES), defaultAppPorts()]) {
    const again = await load(rules.dumpRules());
    expect(again.names.flatMap((name) => again.getRules(name))).toEqual(
      rules.names.flatMap((name) => rules.getRules(name)),
    );
  }
});

test('the indexed search agrees with trying each rule', async () => {
  const port = fc.oneof(fc.constantFrom(0, 8, 53, 80, 443, 8080, 51820), fc.nat(0xffff));
  for (const rules of [await load(RULES), defaultAppPorts()]) {
    const property = fc.property(
      fc.constantFrom(1, 6, 17, 50, 200),
      fc.nat(1),
      port,
      port,
      (protocol, ok, sport, dport) => {
        const found = rules.names[rules.find(protocol, ok, sport, dport, Uint8Array.of(10, 1, 1, 1, 192, 0, 2, 1))];
        return found === (rules.matchRule({ protocol, ok, sport, dport, ...fromInside })?.name ?? 'UNKNOWN');
      },
    );
    fc.assert(property, { numRuns: 1000 });
  }
});

test.each([
  [17, 443, 'QUIC'],
  [17, 51820, 'WIREGUARD'],
  [6, 853, 'DNS_OVER_TLS'],
  [6, 22, 'SSH'],
  [6, 40000, 'UNKNOWN_TCP'],
])('by default, protocol %i port %i is %s', (protocol, dport, name) => {
  expect(defaultAppPorts().matchRule({ protocol, sport: 50000, dport }).name).toBe(name);
});

test.each([
  ['name: A\nsport: 70000', 'rules:2: expected ports up to 65535'],
  ['name: A\nsrcnet: 10.0.0.0/40', 'rules:2: expected networks'],
  ['name: ../A', 'rules:1: expected a name that can be a file name'],
  ['name: A\n\nsport: 1', 'rules:3: expected a name: field'],
  ['name: A\nwords', 'rules:2: expected a field and its value'],
])('%j is refused', async (text, message) => {
  await expect(load(text)).rejects.toThrow(message);
});

test('an unknown field gets a warning', async () => {
  const warn = jest.fn();
  await load('name: A\nsprot: 1', { warn });
  expect(warn).toHaveBeenCalledWith(
    'rules:2: ignored the unknown field sprot, so its rule may match more than was meant',
  );
});

test.each(['', '# nothing yet\n'])('a file with no rules, %j, gets a warning', async (text) => {
  const warn = jest.fn();
  await load(text, { warn, info() {} });
  expect(warn.mock.calls).toEqual([['rules: has no rules, so it names no application']]);
});

import { parseFilter, QueryRun } from '@coral/query';
import { Detector, makeRules } from '../index.ts';
import { intervalOf, ip, simulate, START, VICTIM } from './traffic.fixture.ts';

function run(observer, incident, options) {
  const [detector, events] = [new Detector(options), []];
  for (const [second, interval] of simulate(observer, incident))
    events.push(...detector.add(interval).map((event) => ({ ...event, second })));
  return [...events, ...detector.finish()];
}
const opened = (events) => events.filter(({ event }) => event === 'opened');

const TO_VICTIM = { dst: '192.0.2.77' };
const FROM_SCANNER = { src: '80.0.0.1' };
/** The kind, its rates for flows and for samples, and the rule, the subject and the leading value that it should get. */
const INCIDENTS = [
  ['amplification', [5500, 500_000], [9000, 500_000], 'amplification', TO_VICTIM, ['src_port', '123']],
  ['carpet', [6000, 900_000], [20_000], 'amplification-spread', { dst: '192.0.2.0/24' }, ['src_port', '53']],
  ['syn', [5500], [9000], 'syn-flood', TO_VICTIM, ['dst_port', '443']],
  ['udp', [6000], [10_000], 'flood', TO_VICTIM, ['dst_port', '27015']],
  ['ping', [12_000, 200_000], [50_000], 'flood-from-few', TO_VICTIM, ['pro', '1']],
  ['hosts', [35, 6000], [2000], 'host-scan', FROM_SCANNER, ['dst_port', '22']],
  ['ports', [35, 6000], [2000], 'port-scan', FROM_SCANNER, ['dst', '192.0.2.77']],
];

describe.each(['packets', 'netflow', 'sflow'])('from %s', (observer) => {
  const cases = INCIDENTS.flatMap(([kind, exact, sampled, ...rest]) =>
    (observer === 'sflow' ? sampled : exact).map((rate) => [kind, rate, ...rest]),
  );
  test.each(cases)('%s at %d a second is one alert', (kind, rate, rule, subject, [field, key]) => {
    const events = run(observer, { kind, rate });
    expect(opened(events).map(({ alert }) => [alert.rule, alert.subject])).toEqual([[rule, subject]]);
    const { event, alert } = events.at(-1);
    expect([event, alert.id, alert.leading[field][0].key]).toEqual(['closed', events[0].alert.id, key]);
    expect(Math.abs(alert.start - START - 40)).toBeLessThanOrEqual(observer === 'sflow' ? 5 : 1);
    if (rule.endsWith('scan')) return;
    expect(Math.abs(alert.peak / rate - 1)).toBeLessThan(observer === 'sflow' ? 0.7 : 0.05);
    if (observer === 'packets') expect(events[0].second).toBeLessThanOrEqual(42);
  });

  test.each([
    ['download', 800_000],
    ['quic', 200_000],
    ['resolver', 6000],
    ['amplification', 3000],
    ['syn', 3000],
    ['hosts', 12],
  ])('%s at %d a second is none', (kind, rate) => {
    // A resolver that leaps from nothing to this is flooded, so this one has always been busy.
    expect(run(observer, { kind, rate, ...(kind === 'resolver' && { from: 0, to: 25 }) })).toEqual([]);
  });
});

test("an alert's filter selects its traffic, and its words say what it is", () => {
  const incident = { kind: 'amplification', rate: 48_000, from: 2, to: 6, seconds: 8 };
  const [{ alert }] = run('packets', incident, { linkTo: ({ id }) => `#${id}` });
  expect(alert).toMatchObject({
    summary: 'amplification against 192.0.2.77: 48 k packets a second, from port 123, to port 4444',
    link: `#${alert.id}`,
  });
  const query = new QueryRun({ where: parseFilter(`${alert.filter} and not host 9.9.9.9`), by: [] });
  for (const [, interval] of simulate('packets', incident)) query.add(interval);
  expect(query.answer().rows[0].pkts).toBe(4 * 48_000);
});

test('an alert is updated each minute and closes by itself, and neither a restart nor a replay opens it again', () => {
  const incident = { kind: 'amplification', rate: 9000, from: 5, to: 130, seconds: 260 };
  const events = run('packets', incident);
  expect(events.map(({ event, second }) => [event, second])).toEqual([
    ['opened', 6],
    ['updated', 66],
    ['updated', 126],
    ['closed', 250],
  ]);
  expect(run('packets', incident, { known: [events[3].alert] })).toEqual([]);
  const resumed = run('packets', { ...incident, from: 100 }, { known: [events[1].alert] });
  expect([opened(resumed), resumed.at(-1).alert]).toMatchObject([
    [],
    { id: events[0].alert.id, start: START + 5, latest: events[3].alert.latest },
  ]);
});

test('a flood is found in a long interval, but not in a host that always has as much', () => {
  const flood = (first) =>
    Array.from({ length: 50 }, (_, n) => [
      ip('80.0.0.1') + n,
      VICTIM,
      17,
      9999,
      27_015,
      200 * (300 - first),
      500,
      0,
      first,
      299.999,
    ]);
  const alerts = (...intervals) => {
    const detector = new Detector();
    return intervals.flatMap((records, n) =>
      detector.add(
        intervalOf(
          300 * n,
          records.map((it) => it.with(8, it[8] + 300 * n).with(9, it[9] + 300 * n)),
          { seconds: 300 },
        ),
      ),
    );
  };
  expect(alerts([[1, 2, 6, 1, 2, 1, 40, 16, 0, 0]], flood(100))).toMatchObject([
    { alert: { rule: 'flood', start: START + 400 } },
  ]);
  expect(alerts(flood(0), flood(0), flood(0))).toEqual([]);
});

test('a rule of its own, with a built-in one changed and another switched off', () => {
  const rules = makeRules({
    amplification: { threshold: 1000 },
    'syn-flood': { enabled: false },
    big: { filter: 'proto tcp', by: 'src,sport', measure: 'bits', threshold: 1e9, duration: 10 },
  });
  const found = (incident) =>
    opened(run('packets', { from: 1, to: 15, seconds: 16, ...incident }, { rules })).map(({ alert }) => [
      alert.rule,
      alert.filter.slice(0, 50),
    ]);
  expect(found({ kind: 'download', rate: 100_000 })).toEqual([
    ['big', 'src host 23.1.1.1 and sport = 443 and proto tcp'],
  ]);
  expect(found({ kind: 'amplification', rate: 1500 })).toMatchObject([['amplification', expect.any(String)]]);
  expect(found({ kind: 'syn', rate: 5500 })).toEqual([]);
});

test.each([
  [{ x: { by: 'dst' } }, 'expected a threshold'],
  [{ x: { threshold: 1, filter: 'prot tcp' } }, 'the rule x: filter: expected a field'],
  [{ x: { threshold: 1, measure: 'bytes' } }, 'measure: expected packets'],
  [{ flood: { duration: 0.5 } }, 'duration: expected a whole number'],
  [{ 'syn-flod': { enabled: false } }, 'no built-in rule has this name'],
  [{ 'silent-monitor': { filter: 'any' } }, 'this rule has only enabled, duration'],
  [{ x: { threshold: 1, by: 'bpp/log' } }, 'a rule has no bins'],
  [{ x: { threshold: 1, by: 'exporter/24' } }, 'a length only for src and dst'],
  [{ x: { threshold: 1, measure: 'distinct_dst,src' } }, 'measure: expected packets'],
  [{ x: { of_speed: 0.5 } }, 'needs measure = "bits"'],
])('a mistake in a rule is refused: %j', (specs, message) => {
  expect(() => makeRules(specs)).toThrow(message);
});

test('an interface near its speed', () => {
  const detector = new Detector({ speedOf: (_, index) => (index === 3 ? 1e9 : undefined) });
  const at = (second, share) =>
    intervalOf(second, [[1, 2, 6, 443, 9, (share * 60e9) / 12_000, 1500, 16, second - 60, second]], {
      columns: { exporter: '10.0.0.1', in_if: 3, out_if: 4 },
    });
  expect([60, 120, 180].flatMap((second) => detector.add(at(second, second > 120 ? 0.95 : 0.8)))).toMatchObject([
    {
      alert: {
        rule: 'interface-in',
        subject: { exporter: '10.0.0.1', in_if: '3' },
        threshold: 9e8,
        filter: 'exporter = 10.0.0.1 and in_if = 3',
      },
    },
  ]);
});

test('silence and loss open alerts, which close when they end', () => {
  const [detector, events] = [new Detector(), []];
  const nothingLost = { interfaces: [], lostRecords: 0, droppedSamples: 0, records: 0 };
  for (let second = 0; second < 700; second++) {
    const exporters = [
      {
        ...nothingLost,
        exporter: 'quiet',
        lastDatagram: START + (second < 400 ? 0 : second),
        datagrams: 1,
        lostDatagrams: 0,
      },
      {
        ...nothingLost,
        exporter: 'lossy',
        lastDatagram: START + second,
        datagrams: 50 * second,
        lostDatagrams: 5 * Math.min(second, 20),
      },
    ];
    events.push(
      ...detector.add({
        ...intervalOf(second, [[1, 2, 6, 1, 2, 100, 40, 16, second, second]]),
        droppedPackets: second === 500 ? 900 : 0,
      }),
    );
    events.push(
      ...detector.tick(
        START + second + 1,
        exporters.map((it) => ({ ...it, asOf: START + second })),
      ),
    );
  }
  expect(
    events.filter(({ event }) => event !== 'updated').map(({ event, alert }) => `${event} ${alert.summary}`),
  ).toEqual([
    'opened export-loss lossy: 9.1% of datagrams lost',
    'closed export-loss lossy: 9.1% of datagrams lost',
    'opened silent-exporter quiet: nothing since 2026-01-06T00:00:00Z',
    'closed silent-exporter quiet: nothing since 2026-01-06T00:00:00Z',
    'opened capture-loss: 13.0% of packets lost',
    'closed capture-loss: 13.0% of packets lost',
  ]);
  const alone = new Detector();
  expect([alone.tick(START), alone.tick(START + 300)]).toMatchObject([[], [{ alert: { rule: 'silent-monitor' } }]]);
});

test('neither a stale record nor a slow restart closes an alert', () => {
  const flood = (second) => intervalOf(second, [[1, VICTIM, 17, 123, 9, 30_000, 500, 0, second - 3, second]]);
  const detector = new Detector();
  const [{ alert }] = detector.add(flood(0));
  expect(detector.add(intervalOf(1, [[1, 2, 6, 1, 2, 1, 40, 16, -9000, -9000]]))).toEqual([]);
  const later = new Detector({ known: [alert] });
  expect([...later.tick(START + 200), ...later.add(flood(230))]).toMatchObject([
    { event: 'updated', alert: { id: alert.id } },
  ]);
});

test('a silence goes on over a stall and a restart', () => {
  const detector = new Detector();
  const [{ alert }] = [detector.tick(START), detector.tick(START + 300)].flat();
  expect([...detector.add(intervalOf(320, [])), ...detector.tick(START + 321)]).toEqual([]);
  const later = new Detector({ known: [alert] });
  expect([400, 600].flatMap((second) => later.tick(START + second)).map(({ event }) => event)).toEqual([
    'updated',
    'updated',
  ]);
});

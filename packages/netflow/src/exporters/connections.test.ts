import fc from 'fast-check';
import { NOW, v9 } from '../datagrams.fixture.ts';
import { ADDRESSES, decode, recordOf } from '../decoding.fixture.ts';

const [CREATED, DELETED, UPDATED] = [1, 2, 5];
const event = (kind, id, sent, received, { field = 233, seconds = NOW } = {}) =>
  v9(recordOf(0, [...ADDRESSES, [148, 4, id], [field, 1, kind], [231, 4, sent], [232, 4, received]]), { seconds });
const bytesFrom = (flows, src) => flows.reduce((sum, it) => sum + (it.src === src ? it.bytes : 0), 0);
const totals = ({ flows }) => [bytesFrom(flows, '10.0.0.1'), bytesFrom(flows, '10.0.0.2')];

test.each([233, 40005])('with the event in field %i, a teardown adds only what its updates had not', (field) => {
  const events = [
    [UPDATED, 1, 70, 7],
    [UPDATED, 1, 20, 2],
    [DELETED, 2, 1000, 0],
    [DELETED, 1, 100, 9],
  ];
  const { each } = decode(events.map((it) => event(...it, { field })));
  expect(each('bytes')).toEqual([70, 7, 20, 2, 1000, 10]);
});

test('an update that comes after its teardown adds nothing', () => {
  expect(totals(decode([event(UPDATED, 1, 70, 7), event(DELETED, 1, 100, 9), event(UPDATED, 1, 30, 2)]))).toEqual([
    100, 9,
  ]);
});

test("two firewalls' connections are apart", () => {
  expect(totals(decode([event(UPDATED, 1, 70, 7), [event(DELETED, 1, 100, 9), 'b']]))).toEqual([170, 16]);
});

test('events with the plain counters are all deltas', () => {
  const plain = (kind) => v9(recordOf(0, [...ADDRESSES, [148, 4, 1], [233, 1, kind], [1, 4, 50]]));
  expect(decode([plain(UPDATED), plain(DELETED)]).each('bytes')).toEqual([50, 50]);
});

test('the news of a connection needs no counts', () => {
  const uncounted = (kind) => v9(recordOf(0, [...ADDRESSES, [233, 1, kind]]));
  expect(decode([uncounted(CREATED), uncounted(DELETED)]).problems).toEqual(['a noCounts 1']);
});

test('past the limit, updates wait for their teardown, until connections that lost theirs give way', () => {
  const datagrams = [
    event(UPDATED, 1, 1, 0),
    event(UPDATED, 2, 20, 0),
    event(UPDATED, 3, 300, 0, { seconds: NOW + 90_000 }),
  ];
  const { each, problems } = decode(datagrams, { connections: 1 });
  expect([each('bytes'), problems]).toEqual([[1, 0, 300], ['a connectionLimit 1']]);
});

test('each byte counts once, whatever the limit and whichever updates are lost', () => {
  const update = fc.record({ id: fc.integer({ min: 1, max: 6 }), bytes: fc.nat(1e6), isLost: fc.boolean() });
  const property = fc.property(fc.array(update), fc.integer({ min: 1, max: 7 }), (updates, connections) => {
    const sum = (some) => some.reduce((total, { bytes }) => total + bytes, 0);
    const arrived = updates.filter(({ isLost }) => !isLost).map(({ id, bytes }) => event(UPDATED, id, bytes, 0));
    const teardowns = [1, 2, 3, 4, 5, 6].map((id) => event(DELETED, id, sum(updates.filter((it) => it.id === id)), 0));
    expect(totals(decode([...arrived, ...teardowns], { connections }))).toEqual([sum(updates), 0]);
  });
  fc.assert(property, { numRuns: 40 });
});

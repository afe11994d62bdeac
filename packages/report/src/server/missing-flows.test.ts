// Summaries and series outlive flows, and a figure must never mix the time of the one with that of the other.
import { CoralError } from '@coral/base';
import { openStore } from '@coral/store';
import { add } from '../../../store/src/flows/flows-suite.fixture.ts';
import { lookups, randomIntervals } from '../../../store/src/flows/flows.fixture.ts';
import { DAY, HOUR, START } from '../../../store/src/traffic.fixture.ts';
import { reportHandler } from '../index.ts';
import { pointLength } from '../parts/series.ts';
import { formatRate } from '../units.ts';

function useStore(options, fill) {
  const it = {};
  beforeAll(async () => {
    it.store = await openStore(options);
    await fill(it.store);
    const handler = await reportHandler({ store: it.store });
    it.text = async (path, query) =>
      (await handler(new Request(`http://localhost${path}?${new URLSearchParams(query)}`))).text();
    it.json = async (path, query) => JSON.parse(await it.text(`/api/${path}`, query));
  });
  afterAll(() => it.store.close());
  return it;
}

const bytesOf = (flows) => flows.reduce((sum, { bytes }) => sum + bytes, 0);

describe('where the first day of flows is gone', () => {
  const traffic = randomIntervals({ seconds: 12 * HOUR, count: 5, flows: 20 });
  const held = bytesOf(traffic.slice(2).flatMap(({ flows }) => flows));
  const it = useStore({ flows: { days: 1 }, top: 3 }, async (store) => {
    for (const each of traffic) await add(store, [each]);
  });

  test.each(['dport', 'src/24,next_hop', 'server_name'])(
    'by %s, shares and means are of the time that is held',
    async (by) => {
      expect(await it.json('top', { by, top: 1000 })).toMatchObject({ total: { bytes: held }, other: { bytes: 0 } });
      expect((await it.json('series', { by })).points.map(({ from }) => from)).toEqual(
        traffic.slice(2).map(({ time }) => time),
      );
      expect(await it.text('/', { page: 'top', by })).toContain(
        `${formatRate((8 * held) / (1.5 * DAY), 'bits')}</td><td>100.0%`,
      );
    },
  );

  test('so they are under a filter that needs no flows', async () => {
    const { other, missing } = await it.json('top', { by: 'src', where: 'dst_net = Library', top: 1000 });
    expect([other.bytes, missing.length]).toEqual([0, 1]);
  });

  test('a point of which a part is gone has the rate of the rest', async () => {
    const { points } = await it.json('totals', { where: 'ok = 1', points: 1 });
    expect([points[0].from, points.reduce((sum, { seconds }) => sum + seconds, 0)]).toEqual([START + DAY, 1.5 * DAY]);
  });

  test.each([
    ['partly', { from: START + 1.5 * DAY, to: START + 2.5 * DAY }],
    ['wholly', { from: START + DAY, to: START + 2 * DAY }],
  ])('no change is given against a period that is %s gone', async (_, range) => {
    for (const page of ['top', 'series', 'entry']) {
      const html = await it.text('/', { ...range, page, by: 'dport', key: '22', compare: 1 });
      expect(html).toContain(page === 'entry' ? '<small>Mean' : '>Total</th>');
      expect(html).not.toContain('<span class="change">');
    }
  });

  test('the page of changes says what it lacks', async () => {
    expect(await it.text('/', { page: 'changes', by: 'dport', to: START + 1.5 * DAY })).toContain(
      'the flows are not held',
    );
  });

  describe('an entry that the summaries only bound', () => {
    const { flows } = traffic[4];
    const { src } = flows.reduce((least, flow) =>
      flow.bytes < least.bytes && flows.filter(({ src }) => src === flow.src).length === 1 ? flow : least,
    );
    const asked = { from: START + 2 * DAY, by: 'src_address', key: src };

    test('has the same figures in its CSV as on its page', async () => {
      const [, row] = (await it.text('/api/series.csv', asked)).split('\n');
      expect(row).toContain(`,${bytesOf(flows.filter((flow) => flow.src === src))},`);
    });

    test('still has a chart where its flows are too many to read', async () => {
      const spy = jest.spyOn(it.store, 'query').mockRejectedValue(new CoralError('CORAL_LIMIT', 'it was stopped'));
      const html = await it.text('/', { ...asked, page: 'entry' });
      spy.mockRestore();
      expect(html).toMatch(/Bytes sent.*Only each interval’s top entries/s);
    });
  });

  test('a long filter is not written into the links of a thousand rows', async () => {
    const where = `port in [ ${Array.from({ length: 800 }, (_, n) => n).join(' ')} ]`;
    expect(await it.text('/', { page: 'flows', where, top: 1000 })).toContain('a page has at most 128 rows');
  });
});

describe('where networks were named later', () => {
  const traffic = randomIntervals({ count: 2, flows: 40 });
  const it = useStore({ flows: { days: 1 } }, async (store) => {
    await add(store, traffic.slice(0, 1), 'uplink', { ...lookups, networks: undefined });
    await add(store, traffic.slice(1));
  });

  test('the time before is a gap in a chart of them, and no part of a mean', async () => {
    const { points, total } = await it.json('totals', { where: 'direction = "in"' });
    expect(points.map(({ from }) => from)).toEqual([START + 300]);
    expect(await it.text('/', {})).toContain(`<small>${formatRate((8 * total.bytes) / 300, 'bits')} mean`);
  });

  test('unless the filter passes its flows', async () => {
    expect((await it.json('totals', { where: 'not direction = "in"' })).points).toHaveLength(2);
  });
});

test('the length of a point is found among any number of them', () => {
  const points = Array(200_000).fill({ from: 0, to: 10 });
  expect(pointLength({ step: 10, points })).toBe('10 s');
});

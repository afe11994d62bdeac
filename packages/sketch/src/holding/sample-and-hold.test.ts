import { BitmapShape } from '../distinct/bitmap-shape.ts';
import { SampleAndHold } from '../index.ts';
import { upTo } from '../statistics.fixture.ts';

const counting = { bitmap: BitmapShape.multiresolution({ maxFlows: 1e5, error: 0.05 }) };

/** Among one-packet hosts: an elephant, a scanner, and an elephant that starts late. */
function count(options) {
  const table = new SampleAndHold({ keyBytes: 8, counting, seed: 1, ...options });
  for (const n of upTo(10_000)) {
    table.add(`m${n}`, 40, `mouse ${n}`);
    if (n % 10 === 0) table.add('elephant', 1500, 'one flow');
    if (n % 10 === 5) table.add('scanner', 40, `probe ${n}`);
    if (n % 2 === 0 && n >= 9000) table.add('late', 1500, 'another flow');
  }
  const entries = table
    .entries()
    .map(({ key, ...counts }) => [Buffer.from(key).toString().replaceAll('\0', ''), counts]);
  return { size: entries.length, ...Object.fromEntries(entries) };
}

test('without sampling, packets and bytes are exact', () => {
  expect(count({})).toMatchObject({ size: 10_003, elephant: { packets: 1000, bytes: 1_500_000, flows: 1 } });
});

test('packet sampling holds the big keys, and about its share of the small', () => {
  const { size, elephant, scanner } = count({ packetRate: 1 / 32 });
  expect(Math.abs(size - 10_000 / 32)).toBeLessThan(70);
  for (const { packets } of [elephant, scanner]) expect(packets).toBeGreaterThan(800);
});

test.each([counting, { bloom: { bits: 2 ** 20 } }])('flow sampling finds many flows, not many packets', (counting) => {
  const { size, elephant, scanner } = count({ flowRate: 1 / 64, counting });
  expect(Math.abs(size - 10_000 / 64)).toBeLessThan(50);
  expect(elephant).toBeUndefined();
  expect(Math.abs(scanner.flows / scanner.packets - 1)).toBeLessThan(0.15);
});

test('a full table takes no newcomer, unless it is adaptive', () => {
  expect(count({ maxEntries: 100 })).toMatchObject({ size: 100, scanner: { packets: 1000 } });
  expect(count({ maxEntries: 100 }).late).toBeUndefined();
  const { size, elephant, scanner, late } = count({ maxEntries: 100, adaptive: true });
  expect(size).toBeLessThanOrEqual(100);
  expect([elephant.packets, scanner.packets]).toEqual([1000, 1000]);
  expect(late.packets).toBeGreaterThan(350);
});

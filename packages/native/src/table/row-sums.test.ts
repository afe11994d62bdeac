import fc from 'fast-check';
import { describeBoth } from '../implementations.fixture.ts';
import { createRowSums } from './row-sums.ts';
import { allocateArrays } from './row-arrays.ts';

const time = fc.tuple(fc.constantFrom(0, 7, 2 ** 32 - 1), fc.nat(999_999_999));
const row = fc.record({
  key: fc.nat(5),
  counts: fc.tuple(fc.nat(), fc.nat(), fc.constantFrom(1, 9, NaN)),
  a: time,
  b: time,
});
const byTime = (a, b) => a[0] - b[0] || a[1] - b[1];

describeBoth('row sums', (implementation) => {
  test.each([8, 16, 40])('equal those of a Map, with keys of %i bytes, each time that they are used', (width) => {
    const sums = createRowSums(width, true, implementation);
    fc.assert(
      fc.property(fc.array(fc.array(row), { maxLength: 3 }), (batches) => {
        let count = 0;
        for (const batch of batches) {
          const rows = allocateArrays(batch.length, width);
          batch.forEach(({ key, counts, a, b }, n) => {
            rows.keys[n * width + width - 1] = key;
            [rows.packets[n], rows.bytes[n], rows.flows[n]] = counts;
            rows.times.set([...a, ...b], 4 * n);
          });
          count = sums.add(rows.keys, rows);
        }
        const out = allocateArrays(count, width);
        const greatest = sums.drain(out);
        const expected = [...new Set(batches.flat().map(({ key }) => key))].map((key) => {
          const own = batches.flat().filter((each) => each.key === key);
          const counts = [0, 1, 2].map((n) => own.reduce((sum, each) => sum + each.counts[n], 0));
          return [
            key,
            ...counts,
            ...own.map(({ a }) => a).sort(byTime)[0],
            ...own
              .map(({ b }) => b)
              .sort(byTime)
              .at(-1),
          ];
        });
        const found = expected.map((_, n) => [
          out.keys[n * width + width - 1],
          ...[out.packets[n], out.bytes[n], out.flows[n]],
          ...out.times.subarray(4 * n, 4 * n + 4),
        ]);
        expect(count).toBe(expected.length);
        expect(found).toEqual(expected);
        expect(greatest).toBe(Math.max(0, ...expected.flatMap((each) => each.slice(1, 4).map((sum) => sum || 0))));
      }),
      { seed: 1, numRuns: 50 },
    );
  });
});

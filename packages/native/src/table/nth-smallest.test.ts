import fc from 'fast-check';
import { nthSmallest } from './nth-smallest.ts';

test('nthSmallest agrees with sorting', () => {
  const value = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.integer(), fc.constant(Infinity));
  fc.assert(
    fc.property(fc.array(value, { minLength: 1, maxLength: 200 }), fc.nat(), (list, pick) => {
      const n = pick % list.length;
      return nthSmallest(Float64Array.from(list), n) === Float64Array.from(list).sort()[n];
    }),
  );
});

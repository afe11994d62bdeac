import fc from 'fast-check';
import { CounterTable } from './counter-table.ts';

const GREATEST = 2 ** 32 - 2;
const RULES = {
  sum: (a, b) => a + b,
  min: Math.min,
  max: Math.max,
  or: (a, b) => a | b,
  first: (a) => a,
};

const measures = fc
  .record({
    rule: fc.constantFrom(...Object.keys(RULES)),
    word: fc.constantFrom(0, 3, 4),
    shift: fc.constantFrom(0, 0, 1, 16, 30),
    bits: fc.constantFrom(1, 8, 15, 16, 31, 32),
    optional: fc.boolean(),
  })
  .filter(({ rule, shift, bits, optional }) => shift + bits + Number(optional) <= 32 && (rule !== 'or' || bits < 32));
const word = fc.oneof(fc.constantFrom(0, 2 ** 32 - 1), fc.integer({ min: 0, max: 2 ** 32 - 1 }));
const samples = fc.array(fc.record({ key: fc.nat(4), words: fc.tuple(word, word, word) }), { minLength: 1 });

/** A measure's value for one key, by arithmetic alone. */
function model({ rule, word: place, shift, bits, optional }, own) {
  const values = own
    .map(({ words }) => Math.floor(words[place === 0 ? 0 : place - 2] / 2 ** shift))
    .filter((value) => !optional || Math.floor(value / 2 ** bits) % 2 === 1)
    .map((value) => Math.min(GREATEST, value % 2 ** bits));
  return values.length > 0 ? values.reduce((a, b) => RULES[rule](a, b)) : NaN;
}

describe.each(['auto', 'twin'])('%s', (implementation) => {
  test.each([8, 16, 40])('any plan gives its columns, with keys of %i bytes', (keyBytes) => {
    fc.assert(
      fc.property(fc.array(measures, { minLength: 1, maxLength: 9 }), samples, fc.boolean(), (plan, all, lasts) => {
        const idle = lasts ? { gapNanos: Infinity, factor: 1 } : undefined;
        const table = new CounterTable({ keyBytes, plan, idle, implementation });
        const extras = Math.max(2, ...plan.map((it) => it.word)) - 2;
        const words = all.flatMap(({ key, words: [bytes, ...rest] }) => {
          return [key, ...Array(keyBytes / 4 - 1).fill(0), bytes, 1, 0, ...rest.slice(0, extras)];
        });
        table.add(Uint32Array.from(words), all.length);
        const keys = [...new Set(all.map(({ key }) => key))];
        const expected = plan.map((measure) =>
          keys.map((key) =>
            model(
              measure,
              all.filter((it) => it.key === key),
            ),
          ),
        );
        const valuesOf = ({ columns }) => columns.map(({ values }) => [...values]);
        table.scan({ now: 0n }, (rows) => expect(valuesOf(rows)).toEqual(expected));
        expect(valuesOf(table.endPeriod({ now: 0n, expireAll: true })[0].expired)).toEqual(expected);
        table.close();
      }),
      { seed: 16, numRuns: 60 },
    );
  });

  test('a measure that does not fit its word is refused', () => {
    const plan = [{ rule: 'max', word: 3, shift: 24, bits: 8, optional: true }];
    expect(() => new CounterTable({ keyBytes: 8, plan, implementation })).toThrow('does not fit');
  });
});

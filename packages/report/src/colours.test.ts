import { Answers } from './answers.ts';
import { coloursOf } from './colours.ts';

const keys = (from, count) => Array.from({ length: count }, (_, n) => `key ${from + n}`);

test('colours follow the ranks in all that is stored, stay when those change, and differ within a chart', async () => {
  let ranked = keys(0, 3);
  const store = {
    monitors: async () => [],
    exporters: async () => [],
    settings: async () => ({}),
    top: async () => ({ entries: ranked.map((key) => ({ key })) }),
  };
  const colours = async (some) => coloursOf(await Answers.open({ store }), 'application', some);
  expect(await colours(['key 2', 'new', 'key 0'])).toEqual(['c2', 'c3', 'c0']);
  ranked = ranked.toReversed();
  for (let from = 0; from < 100; from += 5) expect(new Set(await colours(keys(from, 10))).size).toBe(10);
  expect(await colours(['new', 'key 2'])).toEqual(['c3', 'c2']);
});

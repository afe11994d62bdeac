import { splitList } from './list.ts';

test('a list may be typed in any case, with any of the usual marks', () => {
  expect(splitList(' Src/24, dport;APP\tpro,')).toEqual(['src/24', 'dport', 'app', 'pro']);
});

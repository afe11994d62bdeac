import { parseInstant, parseSpan } from './instant.ts';
import { formatSi } from './message.ts';

test('a time is UTC unless it says otherwise, and a day that does not exist is refused', () => {
  const texts = ['1970-01-02', '1970-01-01 01:00', '1970-01-01T02:00:00.5+01:00', '12.5', '2026-02-30', '-1', 'noon'];
  expect(texts.map(parseInstant)).toEqual([86_400, 3600, 3600.5, 12.5, undefined, undefined, undefined]);
});

test('a length of time has a unit', () => {
  expect(['90s', '2h', '1w', '5', '0m'].map(parseSpan)).toEqual([90, 7200, 604_800, undefined, undefined]);
});

test('an amount has three digits and a prefix', () => {
  expect([formatSi(1_254_000_000, 'b/s'), formatSi(999_600, 'B'), formatSi(7)]).toEqual(['1.25 Gb/s', '1 MB', '7']);
});

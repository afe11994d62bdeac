import { secondsFor } from './trace-interval.ts';

test.each([
  [0, false, [1, 1, 1]],
  [0.5, false, [0.005, 0.02, 1]],
  [200, false, [1, 15, 15]],
  [200, true, [5, 15, 15]],
  [20, true, [1, 1, 1]],
  [86_400, true, [300, 300, 300]],
])('a trace of %d s (large: %s) has intervals of %j s when served, written and stored', (span, isLarge, lengths) => {
  const times = { span, busy: span, longestPause: 0, disorder: 0, isLarge };
  expect(['server', 'pages', 'store'].map((purpose) => secondsFor(times, purpose))).toEqual(lengths);
});

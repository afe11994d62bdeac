import { countOf, printable } from './message.ts';

test('counts are grouped, and agree with their noun', () => {
  expect([countOf(1, 'packet'), countOf(48_210, 'packet')]).toEqual(['1 packet', '48,210 packets']);
});

test('text cannot drive a terminal or break a line', () => {
  expect(printable('a\x1b[2J\tb\n\u009b\u202eé')).toBe('a\\x1b[2J\\x09b\\x0a\\x9b\\u202eé');
});

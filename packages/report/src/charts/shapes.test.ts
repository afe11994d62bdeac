import { shorten } from './shapes.ts';

test('a name that is shortened keeps its AS number', () => {
  expect(shorten('Amazon Data Services (AS4200000001)', 26)).toBe('Amazon Dat… (AS4200000001)');
  expect(shorten('AS4200000001_4200000002', 10)).toBe('AS4200000001_4200000002');
});

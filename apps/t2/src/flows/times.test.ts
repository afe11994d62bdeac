import { parseMoment } from './times.ts';

test.each([
  ['20110318', '2011-03-18'],
  ['2011', '2011-01-01'],
  ['201103181205', '2011-03-18T12:05'],
])('%s is not taken for seconds', (text, date) => expect(() => parseMoment(text)).toThrow(`write ${date},`));

test.each(['20110318.0', '1000', '20111318', '1767708000'])('%s is seconds since 1970', (text) => {
  expect(parseMoment(text)).toBe(Number(text));
});

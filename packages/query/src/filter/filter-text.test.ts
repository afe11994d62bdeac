import { answerOf, intervalOf, randomFlows } from '../flows.fixture.ts';
import { completions, filterParts, quotedValue } from './filter-text.ts';
import { parseFilter } from './parse-filter.ts';

test.each([
  ['', []],
  [
    'proto tcp AND not (port 1 or port 2) && bytes>5 # big\n and ipv6',
    ['proto tcp', 'not (port 1 or port 2)', 'bytes>5', 'ipv6'],
  ],
  ['src and dst port 53 and src or dst net 10/8', ['src and dst port 53', 'src or dst net 10/8']],
  ['port 1 and port 2 or ipv6 # why', ['(port 1 and port 2 or ipv6)']],
  ['app = "a and b" and app = src and dst port 1', ['app = "a and b"', 'app = src', 'dst port 1']],
])('%j falls into its parts', (text, parts) => {
  expect(filterParts(text)).toEqual(parts);
  expect(parseFilter(parts.join(' and '))).toEqual(parseFilter(text));
});

test.each(['HTTPS', 'null', 'and', 'a "b" \\ #c', '<b>', '“x”', '1.5', ''])('%j stays a value', (text) => {
  expect(parseFilter(`app = ${quotedValue(text)}`)).toMatchObject({ is: 'like', patterns: [text.toLowerCase()] });
});

test('a word is finished only in ways that the language allows', () => {
  expect(completions('ipv6 and src po')).toEqual(['ipv6 and src port']);
  expect(completions('proto u')).toEqual(['proto udp']);
  expect(completions('port 53 ')).toEqual(['port 53 and', 'port 53 or']);
  expect(completions('app = y', ['YOUTUBE', 'DNS'])).toEqual(['app = YOUTUBE']);
  expect(completions('port port s')).toEqual([]);
});

test('a limit may hold for each value of the first fields', () => {
  const flows = intervalOf(randomFlows(300));
  const by = ['pro', 'service_port'].map((name) => ({ field: parseFilter(`${name} = 1`).field }));
  const all = answerOf({ by }, flows);
  const expected = [1, 6, 17, 47, 58].flatMap((pro) => all.filter((row) => row.pro === pro).slice(0, 2));
  expect(answerOf({ by, each: 1, limit: 2 }, flows)).toEqual(expected);
});

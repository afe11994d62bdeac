import { FIELDS } from './fields.ts';
import { fieldNamed, parseFieldGroups } from './find-fields.ts';
import { tableFromRecords } from './records.ts';
import { tableType } from './table-type.ts';

test('no two fields share a name or an IPFIX element, and each follows only key columns', () => {
  const elements = FIELDS.flatMap(({ ipfix = [] }) => ipfix);
  expect(new Set(elements).size).toBe(elements.length);
  expect(new Set(FIELDS.map(({ name }) => name)).size).toBe(FIELDS.length);
  for (const name of FIELDS.flatMap(({ follows = [] }) => follows)) expect(fieldNamed(name).group).toBe('key');
});

test.each([
  ['ip', ['ip']],
  ['Lookups, IP', ['ip', 'lookups']],
  ['all', ['ip', 'router', 'lookups', 'names']],
])('--with %s', (text, groups) => expect(parseFieldGroups(text)).toEqual(groups));

test('a word that is no group is refused, and a column is traced to its group', () => {
  expect(() => parseFieldGroups('')).toThrow('expected ip, router, lookups, names or all');
  expect(() => parseFieldGroups('ip,tos')).toThrow('tos is a column of ip');
  expect(() => parseFieldGroups('ip', ['lookups'])).toThrow('expected lookups or all');
});

test.each([
  [{ src: '::1' }, 'src: expected a value of the kind ipv4'],
  [{ src: '10.0.0.1', colour: 1 }, 'colour: expected the name of a field'],
  [{ src: '10.0.0.1', tos: 256 }, 'tos: expected'],
  [{ src: '10.0.0.1', exporter: 'edge' }, 'exporter: expected'],
])('a record that does not fit is refused: %j', (record, message) => {
  expect(() => tableFromRecords(tableType('src_IP_Table'), [record])).toThrow(message);
});

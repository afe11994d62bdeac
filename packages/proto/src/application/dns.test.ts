import { bytes } from '../build.ts';
import { readDnsAnswers } from './dns.ts';

const question = bytes('03 575757 03 612e62 00', '0001 0001');
const records = bytes(
  'c00c 0005 0001 0000003c 0004 0178 c010',
  'c025 0001 0001 0000003c 0004 c0000201',
  'c025 0001 0003 0000003c 0004 c0000202',
  '0178 00 001c 0001 0000003c 0010 20010db8000000000000000000000001',
  'c025 0001 0001 0000003c 0004 c0000203',
);
const response = (flags) => bytes('0007', flags, '0001 0004 0000 0001', question, records);

function answers(message, length = message.length) {
  const found = [];
  readDnsAnswers(bytes('ffff', message), 2, 2 + length, (name, address, at, size) => {
    found.push(`${name} ${address.toString('hex', at, at + size)}`);
  });
  return found;
}

const WANTED = ['www.a\\046b c0000201', 'www.a\\046b 20010db8000000000000000000000001'];

test("the Internet addresses among a response's answers come with the name that was asked", () => {
  expect(answers(response('8180'))).toEqual(WANTED);
});

test.each([
  ['a query', '0100'],
  ['a failure', '8183'],
  ['an update', 'a800'],
])('%s has none', (_, flags) => {
  expect(answers(response(flags))).toEqual([]);
});

test('a response that is cut gives the answers that are whole', () => {
  const message = response('8180');
  const lengths = [...message.keys()];
  expect(lengths.map((length) => answers(message, length))).toEqual(
    lengths.map((length) => WANTED.slice(0, Number(length >= 57) + Number(length >= 102))),
  );
});

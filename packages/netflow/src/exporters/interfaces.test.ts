import { ipfix, ipfixOptions, item, set, sflow, v9, v9Options, words } from '../datagrams.fixture.ts';
import { decode } from '../decoding.fixture.ts';

function described(datagrams, limits) {
  const news = [];
  let known;
  const onInterface = (exporter, it) => {
    news.push(it);
    known = exporter.interfaces;
  };
  return { ...decode(datagrams, limits, { onInterface }), news, known };
}

const padded = (text, length) => Buffer.from(text.padEnd(length, '\0'));
const varying = (text) => Buffer.concat([Buffer.of(255, text.length >> 8, text.length), Buffer.from(text)]);
const NAMES = ipfixOptions(256, [
  [10, 4],
  [82, 0xffff],
]);

test('NetFlow 9 names an interface by its scope or by a field, and only changes are news', () => {
  const texts = [
    [82, 8],
    [83, 12],
  ];
  const byScope = [v9Options(256, [2, 4], texts), set(256, [4, 3], padded('Gi0/3', 8), padded('uplink', 12))];
  const byField = [v9Options(257, [1, 4], [[10, 2], ...texts]), set(257, [4, 9], [2, 4], padded('Gi0/4', 20))];
  expect(described([v9([...byScope, ...byField]), v9(byScope)]).news).toEqual([
    { index: 3, name: 'Gi0/3', description: 'uplink' },
    { index: 4, name: 'Gi0/4' },
  ]);
});

test("a name is a stranger's text, so it is escaped and cut", () => {
  const { known } = described([
    ipfix([NAMES, set(256, [4, 1], varying('a\n\x1b[2J'), [4, 2], varying('x'.repeat(5000)))]),
  ]);
  expect([known.get(1).name, known.get(2).name]).toEqual(['a\\x0a\\x1b[2J', 'x'.repeat(255)]);
});

test.each([{ interfaces: 2 }, { overall: 2 }])('past the limit %j, known interfaces can still be renamed', (limits) => {
  const records = [1, 2, 3, 1].flatMap((index, n) => [[4, index], varying(`if${n}`)]);
  const { known, problems } = described([ipfix([NAMES, set(256, ...records)])], limits);
  expect([[...known.values()].map(({ name }) => name), problems]).toEqual([['if3', 'if1'], ['a interfaceLimit 1']]);
});

test("sFlow's counter samples give a speed and a name, and an unknown speed changes nothing", () => {
  const generic = (speed) => item(1, words(4, [3, 6]), [8, speed]);
  const samples = [
    item(2, words(4, [1, 3, 1]), generic(100e9)),
    item(4, words(4, [1, 0, 3, 1]), item(1005, [4, 3], padded('en0!', 4))),
    item(2, words(4, [2, 3, 1]), generic(0)),
  ];
  expect(described([sflow(samples)]).news).toEqual([
    { index: 3, speed: 100e9 },
    { index: 3, speed: 100e9, name: 'en0' },
  ]);
});

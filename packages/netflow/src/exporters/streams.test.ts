import { BASIC, basic, ipfix, ipfixOptions, set, sflow, template, v5, v9 } from '../datagrams.fixture.ts';
import { decode } from '../decoding.fixture.ts';

const from = (port, bytes, arrival = 0) => [bytes, 'a', arrival, port];
const usual = template(2, 256, BASIC);
const swapped = template(2, 256, [BASIC[0], BASIC[1], BASIC[3], BASIC[2]]);
const data = set(256, basic(1, 100));
const rateOf = (rate) => [
  ipfixOptions(257, [
    [143, 4],
    [34, 4],
  ]),
  set(257, [4, 1], [4, rate]),
];

describe('two processes at one address', () => {
  test('keep their own templates', () => {
    const datagrams = [
      from(1, ipfix([usual])),
      from(2, ipfix([swapped])),
      from(1, ipfix([data])),
      from(2, ipfix([data])),
    ];
    expect(decode(datagrams).each('bytes')).toEqual([100, 1]);
  });

  test('each wait for their own template when the collector starts late', () => {
    const order = [
      [1, data],
      [2, data],
      [1, data],
      [2, data],
      [1, usual],
      [2, data],
      [2, swapped],
    ];
    const { each, problems } = decode(order.map(([port, one]) => from(port, ipfix([one]))));
    expect([each('bytes'), problems]).toEqual([[100, 100, 1, 1, 1], []]);
  });

  test('keep their own rates, or none', () => {
    const templates = [
      from(1, ipfix([usual, ...rateOf(10)])),
      from(2, ipfix([usual, ...rateOf(20)])),
      from(3, ipfix([usual])),
    ];
    expect(decode([...templates, ...[1, 2, 3].map((port) => from(port, ipfix([data])))]).each('rate')).toEqual([
      10, 20, 0,
    ]);
  });

  test.each([
    ['v5', (sequence) => v5([{}], { sequence }), 'a lostRecords 1'],
    ['v9', (sequence) => v9([], { sequence }), 'a lostDatagrams 1'],
    ['ipfix', (sequence) => ipfix([usual, data], { sequence }), 'a lostRecords 1'],
    ['sflow', (sequence) => sflow([], { sequence }), '10.0.0.9 lostDatagrams 1'],
  ])('number their %s apart', (_, make, lost) => {
    const order = [
      [1, 1],
      [2, 9000],
      [1, 2],
      [2, 9001],
      [1, 4],
      [2, 9002],
    ];
    expect(decode(order.map(([port, sequence]) => from(port, make(sequence)))).problems).toEqual([lost]);
  });
});

describe('an exporter whose port changes', () => {
  test('keeps its templates and rates', () => {
    const { flows } = decode([
      from(1, ipfix([data])),
      from(2, ipfix([usual, ...rateOf(10), data])),
      from(3, ipfix([data])),
    ]);
    expect(flows.map(({ bytes }) => bytes)).toEqual([100, 100, 100]);
    expect(flows.at(-1).rate).toBe(10);
  });

  test('keeps its rate when it repeats its template from the new port', () => {
    const datagrams = [from(1, ipfix([usual, ...rateOf(10)])), from(2, ipfix([usual, data], { sequence: 1 }))];
    expect(decode(datagrams).each('rate')).toEqual([10]);
  });

  test('may send its options from a port of their own', () => {
    expect(decode([from(1, ipfix(rateOf(10))), from(2, ipfix([usual, data]))]).each('rate')).toEqual([10]);
  });

  test('loses nothing by taking turns between ports', () => {
    const datagrams = [1, 2, 3, 4, 5, 6].map((n) =>
      from(n % 2, ipfix(n === 1 ? [usual, data] : [data], { sequence: n })),
    );
    const { flows, problems } = decode(datagrams);
    expect([flows.length, problems]).toEqual([6, []]);
  });

  test('with each datagram passes no limit, and its losses still show', () => {
    const numbers = [...Array(500).keys()].filter((n) => n !== 300);
    const datagrams = numbers.map((n) => from(n, ipfix(n % 50 ? [data] : [usual, data], { sequence: n })));
    const { flows, problems } = decode(datagrams, { perExporter: 4 });
    expect([flows.length, problems]).toEqual([499, ['a lostRecords 1']]);
  });
});

test('silent domains give way to new ones', () => {
  const runs = [...Array(20).keys()].map((n) => from(n, ipfix([usual, data], { domain: n }), n * 1_000_000));
  const { flows, problems } = decode(runs, { perExporter: 4 });
  expect([flows.length, problems]).toEqual([20, []]);
});

test.each([256, 2])('over UDP, withdrawing ID %i is ignored', (id) => {
  const { flows, problems } = decode([from(1, ipfix([usual, set(2, [2, id], [2, 0]), data]))]);
  expect([flows.length, problems]).toEqual([1, []]);
});

import { sflow, sflowSample } from '../../datagrams.fixture.ts';
import { decode } from '../../decoding.fixture.ts';
import { FlowDecoder } from '../../index.ts';

function sample({ sequence = 7, source = 0, drops = 0 } = {}) {
  const bytes = sflowSample(1, 3, ...[100, 17, 1, 2, 5, 53, 0, 0].map((value) => [4, value]));
  bytes.writeUInt32BE(sequence, 8);
  bytes.writeUInt32BE(source, 12);
  bytes.writeUInt32BE(drops, 24);
  return bytes;
}

test('an agent is known by its own address, unless any host might have that', () => {
  const datagrams = [0x0a000001, 0x0a000002, 0, 0x7f000001].map((agent) => [sflow([sample()], { agent }), 'relay']);
  expect(decode(datagrams).each('exporter')).toEqual(['10.0.0.1', '10.0.0.2', 'relay', 'relay']);
});

test('the first agent behind a sender takes the number that was reserved for it', () => {
  const numbers = [];
  const decoder = new FlowDecoder(({ exporter }) => numbers.push(exporter.iface));
  for (const sender of ['a', 'b']) decoder.exporters.reserve(sender);
  for (const [agent, sender] of [
    [1, 'b'],
    [2, 'b'],
    [3, 'a'],
  ])
    decoder.decode(sflow([sample()], { agent: 0x0a000000 + agent }), sender);
  expect(numbers).toEqual([1, 2, 0]);
});

test.each([
  [
    'grow',
    [
      [7, 30],
      [8, 30],
      [9, 35],
      [10, 40],
    ],
    10,
  ],
  ['are there from the first sample', [[1, 30]], 30],
  [
    'are overtaken',
    [
      [7, 30],
      [9, 40],
      [8, 35],
      [10, 40],
    ],
    10,
  ],
  [
    'start again',
    [
      [9000, 30],
      [2, 4],
      [3, 5],
    ],
    5,
  ],
  [
    'are of two sources',
    [
      [7, 30, 1],
      [7, 900, 2],
      [8, 31, 1],
      [8, 902, 2],
    ],
    3,
  ],
])('drops that %s are counted once', (_, samples, count) => {
  const datagram = sflow(samples.map(([sequence, drops, source]) => sample({ sequence, drops, source })));
  expect(decode([datagram]).problems).toEqual([`10.0.0.9 droppedSamples ${count}`]);
});

import { build } from '@coral/proto';
import { BASIC, basic, ipfix, ipfixOptions, set, template, v9, v9Options } from '../../datagrams.fixture.ts';
import { ADDRESSES, decode, recordOf } from '../../decoding.fixture.ts';

const COUNTS = [
  [2, 4, 3],
  [1, 4, 300],
];
const ADDRESSES6 = [
  [27, 16, 1],
  [28, 16, 2],
];
const flowsOf = (fields, options) => decode([ipfix(recordOf(2, fields))], {}, options).flows;

describe('rates', () => {
  const flowsIn = (setId) => [256, 257, 258].flatMap((id) => [template(setId, id, BASIC), set(id, basic())]);
  const rates = set(300, [4, 256], [4, 1000], [4, 257], [4, 100]);

  test('scoped by template hold for that template alone, and in that domain alone', () => {
    const datagrams = [
      ipfix([
        ipfixOptions(300, [
          [145, 4],
          [34, 4],
        ]),
        rates,
        ...flowsIn(2),
      ]),
      v9([v9Options(300, [5, 4], [[34, 4]]), rates, ...flowsIn(0)]),
      v9(flowsIn(0), { domain: 1 }),
    ];
    expect(decode(datagrams).each('rate')).toEqual([1000, 100, 0, 1000, 100, 0, 0, 0, 0]);
  });

  test('scoped by domain hold for that domain', () => {
    const flows = [256, 257].map((domain) => ipfix(recordOf(2, [...ADDRESSES, ...COUNTS]), { domain }));
    expect(
      decode([
        ipfix([
          ipfixOptions(300, [
            [149, 4],
            [34, 4],
          ]),
          rates,
        ]),
        ...flows,
      ]).each('rate'),
    ).toEqual([1000, 100]);
  });

  test('may be a share of the time', () => {
    const options = [
      ipfixOptions(300, [
        [302, 4],
        [307, 4],
        [308, 4],
      ]),
      set(300, [4, 1], [4, 50], [4, 950]),
    ];
    expect(decode([ipfix([...options, ...recordOf(2, [...ADDRESSES, ...COUNTS])])]).each('rate')).toEqual([20]);
    expect(flowsOf([...ADDRESSES, ...COUNTS, [307, 4, 50], [308, 4, 950]])).toMatchObject([{ rate: 20 }]);
  });
});

describe("Cisco's client and server", () => {
  const BOTH = [
    { sport: 1024, dport: 443, packets: 3, bytes: 300 },
    { sport: 443, dport: 1024, packets: 4, bytes: 4000 },
  ];
  const rest = [
    [4, 1, 6],
    [45008, 2, 1024],
    [45009, 2, 443],
    [298, 4, 3],
    [299, 4, 4],
  ];
  const asIpfix = (fields) => fields.map(([id, ...more]) => (id > 0x8000 ? [id - 0x8000, ...more, 9] : [id, ...more]));

  test.each([
    [
      '0.0.0.1',
      [
        [45004, 4, 1],
        [45005, 4, 2],
        [231, 4, 300],
        [232, 4, 4000],
      ],
    ],
    [
      '::1',
      [
        [45006, 16, 1],
        [45007, 16, 2],
        [41106, 8, 300],
        [41105, 8, 4000],
        [1, 4, 4300],
        [2, 4, 7],
      ],
    ],
  ])('give both directions, from %s', (client, fields) => {
    const { flows } = decode([
      v9(recordOf(0, [...fields, ...rest])),
      ipfix(recordOf(2, asIpfix([...fields, ...rest]))),
    ]);
    expect(flows).toMatchObject([...BOTH, ...BOTH]);
    expect([flows[0].src, flows[1].dst, flows[2].src]).toEqual([client, client, client]);
  });
});

test.each([
  [
    [...ADDRESSES, [32, 2, 0x0304]],
    [1, 3, 4],
  ],
  [
    [...ADDRESSES, [32, 2, 0]],
    [1, 0, 0],
  ],
  [
    [...ADDRESSES6, [178, 1, 128], [179, 1, 0]],
    [58, 128, 0],
  ],
  [
    [...ADDRESSES, [180, 2, 5], [181, 2, 53], [32, 2, 0]],
    [17, 5, 53],
  ],
  [
    [...ADDRESSES, [182, 2, 5], [183, 2, 80]],
    [6, 5, 80],
  ],
  [
    [...ADDRESSES, [7, 2, 5], [11, 2, 80], [32, 2, 0]],
    [0, 0, 0],
  ],
])('with no protocol field, %j is %j', (fields, [protocol, sport, dport]) => {
  expect(flowsOf([...fields, ...COUNTS])).toMatchObject([{ protocol, sport, dport }]);
});

describe('a packet report with key fields', () => {
  const packet = build.ipv4({ protocol: 17 }, build.udp(5, 53, Buffer.alloc(72)));
  const frame = build.ethernet(0x0800, packet).subarray(0, 50);
  test.each([
    ['a frame', [...ADDRESSES, [312, 2, 114], [315, 50, Buffer.from(frame)]]],
    ['an IP header alone', [...ADDRESSES, [313, 20, Buffer.from(packet.subarray(0, 20))]]],
    ['an IPv4 length', [...ADDRESSES, [190, 2, 100]]],
    ['an IPv6 length', [...ADDRESSES6, [191, 2, 60]]],
    ["a frame's size", [...ADDRESSES, [312, 2, 100]]],
  ])('and %s is one packet', (_, fields) => {
    const { flows, problems } = decode([ipfix(recordOf(2, [[4, 1, 17], [7, 2, 5], [11, 2, 53], ...fields]))]);
    expect(flows).toMatchObject([{ protocol: 17, sport: 5, dport: 53, packets: 1, bytes: 100 }]);
    expect(problems).toEqual([]);
  });
});

test('a record with no counts that we know is counted, and one with counts of 0 is not', () => {
  const { problems } = decode(
    [
      [1, 4, 500, 4242],
      [1, 4, 0],
    ].map((field) => ipfix(recordOf(2, [...ADDRESSES, field]))),
  );
  expect(problems).toEqual(['a noCounts 1']);
});

test.each([
  [undefined, [300]],
  ['same', [300]],
  ['reverse', [300, 4000]],
])('with outCounts %s, fields 23 and 24 give %j', (outCounts, expected) => {
  const flows = flowsOf([...ADDRESSES, ...COUNTS, [24, 4, 4], [23, 4, 4000]], { outCounts });
  expect(flows.map(({ bytes }) => bytes)).toEqual(expected);
});

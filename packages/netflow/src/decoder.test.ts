import { build } from '@coral/proto';
import {
  BASIC,
  basic,
  ipfix,
  ipfixOptions,
  NOW,
  pack,
  set,
  sflow,
  sflowSample,
  template,
  v5,
  v9,
  v9Options,
} from './datagrams.fixture.ts';
import { decode } from './decoding.fixture.ts';

const MS = 1000 * NOW;
const [V9_BASIC, IPFIX_BASIC] = [template(0, 256, BASIC), template(2, 256, BASIC)];
/** One IPFIX record with more fields, each `[element, length, value, enterprise]`. */
const withFields = (...fields) => [
  template(2, 256, [...BASIC, ...fields.map(([id, length, , enterprise]) => [id, length, enterprise])]),
  set(256, basic(), ...fields.map(([, length, value]) => [length, value])),
];

describe('times', () => {
  test('differences of uptime are signed 32-bit numbers', () => {
    const times = [template(0, 256, [...BASIC, [22, 4], [21, 4]]), set(256, basic(), [4, 0xfffff000], [4, 500])];
    const { each } = decode([v5([{ first: 0xfffff000, last: 500 }], { uptime: 1000 }), v9(times, { uptime: 1000 })]);
    expect([each('first'), each('last')]).toEqual([
      [MS - 5096, MS - 5096],
      [MS - 500, MS - 500],
    ]);
  });

  const ntp = (seconds, nanos) => (BigInt(seconds + 2_208_988_800) << 32n) + (BigInt(nanos) << 32n) / 1_000_000_000n;
  test.each([
    ['none', [], [0, 0, 0]],
    [
      'seconds',
      [
        [150, 4, NOW - 3],
        [151, 4, NOW - 1],
      ],
      [-3000, -1000, 0],
    ],
    [
      'nanoseconds',
      [
        [156, 8, ntp(NOW - 3, 0)],
        [157, 8, ntp(NOW - 1, 444_223_381)],
      ],
      [-3000, -556, 223_381],
    ],
    [
      'offsets',
      [
        [158, 4, 3_000_000],
        [159, 4, 1500],
      ],
      [-3000, -2, 500_000],
    ],
    [
      'a start and a duration',
      [
        [152, 8, MS - 3000],
        [161, 4, 250],
      ],
      [-3000, -2750, 0],
    ],
    [
      'uptimes and a boot time',
      [
        [22, 4, 1000],
        [21, 4, 3000],
        [160, 8, MS - 10_000],
      ],
      [-9000, -7000, 0],
    ],
    [
      'uptimes alone',
      [
        [22, 4, 1000],
        [21, 4, 3000],
      ],
      [-2000, 0, 0],
    ],
  ])('IPFIX with %s', (_, fields, expected) => {
    const [{ first, last, lastNanos }] = decode([ipfix(withFields(...fields))]).flows;
    expect([first - MS, last - MS, lastNanos]).toEqual(expected);
  });
});

describe('templates', () => {
  const swapped = [
    [8, 4],
    [12, 4],
    [1, 4],
    [2, 4],
  ];
  const data = set(256, basic(1, 100));

  test('are kept by exporter, version, domain and ID', () => {
    const templates = [
      v9([V9_BASIC]),
      [v9([template(0, 256, swapped)]), 'b'],
      v9([template(0, 256, swapped)], { domain: 1 }),
      ipfix([template(2, 256, swapped)]),
    ];
    const { each } = decode([...templates, v9([data]), [v9([data]), 'b'], v9([data], { domain: 1 }), ipfix([data])]);
    expect(each('bytes')).toEqual([100, 1, 1, 1]);
  });

  test('the latest wins, even within a datagram, and even if it is for options', () => {
    const options = v9Options(
      256,
      [1, 4],
      [
        [40, 4],
        [41, 4],
        [42, 4],
      ],
    );
    const { each, problems } = decode([
      v9([V9_BASIC, data, template(0, 256, swapped), data, options, data]),
      v9([V9_BASIC, data]),
    ]);
    expect([each('bytes'), problems]).toEqual([[100, 1, 100], []]);
  });

  test.each([256, 2])('withdrawing ID %i forgets one', (id) => {
    const { flows, problems } = decode([ipfix([IPFIX_BASIC, set(2, [2, id], [2, 0]), data])]);
    expect([flows, problems]).toEqual([[], ['a missingTemplate 1']]);
  });

  test('data is held for its template, but not for ever', () => {
    const reused = v9([set(256, basic(1, 2))]);
    const { each, problems } = decode([
      [v9([data]), 'a', 0],
      [reused, 'a', 2000],
      [v9([V9_BASIC]), 'a', 1_801_000],
    ]);
    expect([each('bytes'), problems]).toEqual([[2], ['a missingTemplate 1']]);
  });

  test('widths come from the template: 8 bytes, 3 bytes, variable, and of an enterprise', () => {
    const fields = [
      [1, 4, 9],
      [82, 0xffff],
      [8, 4],
      [12, 4],
      [5, 0xffff, 9],
      [1, 8],
      [2, 3],
    ];
    const record = (size) =>
      pack(
        [4, 7],
        [1, 2],
        [2, 0],
        [4, 1],
        [4, 2],
        [1, 255],
        [2, size],
        Buffer.alloc(size),
        [8, 4_587_450_000],
        [3, 70_000],
      );
    const { flows, problems } = decode([ipfix([template(2, 256, fields), set(256, record(300), record(0), [3, 0])])]);
    expect(flows).toMatchObject(
      Array(2).fill({ src: '0.0.0.1', dst: '0.0.0.2', packets: 70_000, bytes: 4_587_450_000 }),
    );
    expect(problems).toEqual([]);
  });

  test('an empty template does not hide those after it', () => {
    const templates = set(0, [2, 300], [2, 0], V9_BASIC.subarray(4));
    expect(decode([v9([templates, data])]).each('bytes')).toEqual([100]);
  });

  test('reverse counts make a second flow', () => {
    const { flows } = decode([
      ipfix(withFields([4, 1, 6], [7, 2, 1], [11, 2, 2], [1, 4, 70, 29305], [2, 4, 7, 29305])),
    ]);
    expect(flows).toMatchObject([
      { src: '10.0.0.1', sport: 1, bytes: 100 },
      { src: '10.0.0.2', sport: 2, dport: 1, packets: 7, bytes: 70 },
    ]);
  });
});

describe('sampling', () => {
  const sampled = template(0, 256, [...BASIC, [48, 1]]);
  const samplers = [
    v9Options(
      257,
      [1, 4],
      [
        [48, 1],
        [50, 4],
      ],
    ),
    set(257, [4, 0], [1, 1], [4, 100], [4, 0], [1, 2], [4, 2000]),
  ];
  const flows = set(256, basic(), [1, 2], basic(), [1, 1], basic(), [1, 3]);

  test("each flow has its own sampler's rate, though the options follow it in the datagram", () => {
    expect(decode([v9([sampled, flows, ...samplers])]).each('rate')).toEqual([2000, 100, 0]);
  });

  test('samplers reach the other domains of their exporter, and no other exporter', () => {
    expect(
      decode([v9(samplers), v9([sampled, flows], { domain: 9 }), [v9([sampled, flows]), 'b']]).each('rate'),
    ).toEqual([2000, 100, 0, 0, 0, 0]);
  });

  test('a rate for an interface applies to it alone', () => {
    const options = [v9Options(257, [2, 4], [[34, 4]]), set(257, [4, 5], [4, 64])];
    expect(
      decode([
        v9([...options, template(0, 256, [...BASIC, [10, 2]]), set(256, basic(), [2, 5], basic(), [2, 6])]),
      ]).each('rate'),
    ).toEqual([64, 0]);
  });

  test.each([
    [
      [
        [305, 1],
        [306, 99],
      ],
      100,
    ],
    [
      [
        [309, 2],
        [310, 512],
      ],
      256,
    ],
    [[[311, 0x3e800000]], 4],
    [[[34, 10]], 10],
  ])('the fields %j mean 1 in %i, in options or in the flow', (pairs, rate) => {
    const fields = pairs.map(([id, value]) => [id, 4, value]);
    const options = [
      ipfixOptions(257, [[149, 4], ...pairs.map(([id]) => [id, 4])]),
      set(257, [4, 0], ...pairs.map(([, value]) => [4, value])),
    ];
    expect(decode([ipfix([...options, ...withFields()]), [ipfix(withFields(...fields)), 'b']]).each('rate')).toEqual([
      rate,
      rate,
    ]);
  });

  test("NetFlow 5's mode bits are no part of the rate", () => {
    expect(decode([v5([{}], { rate: 0x4000 + 1000 })]).each('rate')).toEqual([1000]);
  });
});

test('ICMP type and code become the ports, wherever they were put', () => {
  const ports = [
    [0, 0x0304],
    [0x0304, 0],
    [3, 4],
  ].map(([sport, dport]) => ({ protocol: 1, sport, dport }));
  const fields = [
    [
      [4, 1, 1],
      [32, 2, 0x0304],
    ],
    [
      [4, 1, 58],
      [139, 2, 0x0304],
    ],
    [
      [4, 1, 1],
      [11, 2, 999],
      [176, 1, 3],
      [177, 1, 4],
    ],
  ];
  const { flows } = decode([v5(ports), ...fields.map((it) => ipfix(withFields(...it)))]);
  expect(flows).toMatchObject(Array(6).fill({ ok: 1, sport: 3, dport: 4 }));
});

test('NetFlow 7 has longer records than 5', () => {
  const records = [v5([{ bytes: 1 }]), v5([{ bytes: 2 }])].map((it) => pack(it.subarray(24), [4, 0x0a000009]));
  expect(decode([pack([2, 7], v5([], { count: 2 }).subarray(2), ...records)]).each('bytes')).toEqual([1, 2]);
});

test('a protocol without ports, and a later fragment, have ok 0', () => {
  expect(decode([v5([{ protocol: 50 }, { protocol: 17, sport: 0, dport: 0 }])]).flows).toMatchObject(
    Array(2).fill({ ok: 0, sport: 0, dport: 0 }),
  );
});

test('a sampled packet is read from its header, in sFlow and in IPFIX, or from a summary', () => {
  const frame = build.ethernet(0x0800, build.ipv4({ protocol: 17 }, build.udp(5, 53, Buffer.alloc(2))));
  const header = sflowSample(512, 1, [4, 1], [4, 64], [4, 4], [4, frame.length], frame);
  const summary = sflowSample(512, 3, ...[30, 17, 1, 2, 5, 53, 0, 0].map((value) => [4, value]));
  const report = [
    template(2, 256, [
      [315, 0xffff],
      [34, 4],
    ]),
    set(256, [1, frame.length], frame, [4, 512]),
  ];
  const { flows } = decode([[sflow([header, summary]), 'a', MS], ipfix(report)]);
  expect(flows).toMatchObject(
    Array(3).fill({ protocol: 17, sport: 5, dport: 53, packets: 1, bytes: 30, rate: 512, last: MS }),
  );
});

describe('sequence numbers', () => {
  const kinds = {
    v5: [(n) => v5([{}, {}], { sequence: (2 * n) >>> 0 }), 'a lostRecords 4'],
    v9: [(n) => v9([V9_BASIC], { sequence: n >>> 0 }), 'a lostDatagrams 2'],
    ipfix: [(n) => ipfix([IPFIX_BASIC, set(256, basic(), basic())], { sequence: (2 * n) >>> 0 }), 'a lostRecords 4'],
    sflow: [(n) => sflow([], { sequence: n >>> 0 }), '10.0.0.9 lostDatagrams 2'],
  };
  test.each(Object.entries(kinds))('of %s show loss, but not reordering, wrapping or a restart', (_, [make, lost]) => {
    expect(decode([1, 2, 5, 6].map(make)).problems).toEqual([lost]);
    expect(decode([-2, -1, 1].map(make)).problems).toHaveLength(1);
    for (const order of [
      [1, 3, 2, 4, 4, 5],
      [-2, -1, 0, 1],
      [9000, 9001, 1, 2],
      [5, 6, 0, 1],
    ]) {
      expect(decode(order.map(make)).problems).toEqual([]);
    }
  });

  test('an exporter that numbers its last record loses nothing', () => {
    const datagrams = [
      [1, 1],
      [4, 3],
      [6, 2],
    ].map(([sequence, count]) => ipfix([IPFIX_BASIC, set(256, ...Array(count).fill(basic()))], { sequence }));
    expect(decode(datagrams).problems).toEqual([]);
  });
});

describe('bad datagrams and limits', () => {
  test('a header that claims 30 records, with 28 present, gives 28', () => {
    const { flows, problems } = decode([v5(Array(28).fill({}), { count: 30 })]);
    expect([flows.length, problems]).toEqual([28, ['a missingRecords 2']]);
  });

  test('a datagram cut anywhere gives its whole records, and is counted', () => {
    const whole = ipfix([IPFIX_BASIC, set(256, basic(), basic())]);
    for (let length = 2; length < whole.length; length++) {
      const { flows, problems } = decode([whole.subarray(0, length)]);
      expect([flows.length, problems]).toEqual([length >= whole.length - 16 ? 1 : 0, ['a malformed 1']]);
    }
  });

  test.each([
    ['a set of no length', v9([pack([2, 256], [2, 0])]), 'a malformed 1'],
    ['a template of no length', v9([template(0, 256, [[1, 0]])]), 'a malformed 1'],
    ['another protocol', Buffer.from('GET / HTTP/1.1'), 'other senders unknownVersion 1'],
    ['a record with no address', v9([template(0, 256, [[1, 4]]), set(256, [4, 1])]), 'a notIp 1'],
  ])('%s is counted', (_, datagram, problem) => {
    expect(decode([datagram]).problems).toEqual([problem]);
  });

  const three = (make) => [0, 1, 2].map(make);
  const rates = [
    v9Options(
      257,
      [1, 4],
      [
        [48, 1],
        [50, 4],
      ],
    ),
    set(257, ...three((n) => pack([4, 0], [1, n], [4, 9]))),
  ];
  test.each([
    [{ exporters: 2 }, three((n) => [v9([]), 'abc'[n]]), 'other senders exporterLimit 1'],
    [{ perExporter: 2 }, three((domain) => v9([], { domain })), 'a domainLimit 1'],
    [{ perExporter: 2 }, three((n) => v9([template(0, 300 + n, BASIC)])), 'a templateLimit 1'],
    [{ overall: 3 }, ['a', 'b'].map((name) => [v9([V9_BASIC, template(0, 300, BASIC)]), name]), 'b templateLimit 1'],
    [{ templateFields: 3 }, [v9([V9_BASIC])], 'a templateLimit 1'],
    [{ perExporter: 2 }, [v9(rates)], 'a samplerLimit 1'],
    [{ heldBytes: 1100 }, [...three(() => v9([set(256, basic())])), v9([V9_BASIC])], 'a heldLimit 1'],
    [{ heldBytesPerExporter: 1100 }, [...three(() => v9([set(256, basic())])), v9([V9_BASIC])], 'a heldLimit 1'],
  ])('past %j it counts, and goes on', (limits, datagrams, problem) => {
    const version1 = pack([2, 1], [2, 1], Buffer.alloc(60));
    const { flows, problems } = decode([...datagrams, version1], limits);
    expect([problems, flows.at(-1).bytes]).toEqual([[problem], 0]);
  });
});

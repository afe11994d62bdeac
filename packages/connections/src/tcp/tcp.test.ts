import { Dice } from '@coral/testing';
import { CLIENT, ends, rowsOf, SERVER } from '../traffic.fixture.ts';

const [client, server] = ends();
const FIRST_SEED = Number(process.env.CORAL_SEED ?? 1);

/** Flags from the client in capitals, and from the server in small letters. `D` is data. */
function exchange(story) {
  const next = [100, 500];
  return story.split(' ').map((word, n) => {
    const side = word === word.toUpperCase() ? 0 : 1;
    const flags = word.toUpperCase();
    const [seq, payload] = [next[side], flags.includes('D') ? 10 : 0];
    next[side] += payload + Number(/[SF]/.test(flags));
    return [client, server][side].tcp(n / 4, flags.replace('D', 'P'), seq, next[side ^ 1], payload);
  });
}

test.each([
  ['S', 'S0', 'eof'],
  ['S sa A', 'S1', 'eof'],
  ['S sa A DA da FA fa A', 'SF', 'close'],
  ['S sa A FA fa R', 'SF', 'close'],
  ['S ra', 'REJ', 'reset'],
  ['S sa A FA a', 'S2', 'eof'],
  ['S sa A fa', 'S3', 'eof'],
  ['S sa A DA R', 'RSTO', 'reset'],
  ['S sa A DA r', 'RSTR', 'reset'],
  ['S R', 'RSTOS0', 'reset'],
  ['sa r', 'RSTRH', 'reset'],
  ['S FA', 'SH', 'eof'],
  ['sa fa', 'SHR', 'eof'],
  ['DA da', 'OTH', 'eof'],
  ['sa S A', 'S1', 'eof'],
])('%s is %s', async (story, state, end) => {
  expect(await rowsOf(exchange(story))).toMatchObject([
    { src: CLIENT, dst: SERVER, sport: 40_000, dport: 443, state, end },
  ]);
});

test('a row has both directions, and nulls for what was not measured', async () => {
  const [row] = await rowsOf(exchange('S sa A DA a DA DA a'), { sequence: 3 });
  expect(row).toMatchObject({
    ...{ first: 1000_000_000_000n, latest: 1001_750_000_000n, rtt: 0.5, sizes: [40, -40, 40], gaps: [0, 0.25, 0.25] },
    ...{ pkts: 5, bytes: 230, payload: 30, tcp_flags: 26, retrans: 0, len_mean: 46, gap_mean: 0.375, gap_sd: 0.125 },
    ...{ rtt_min: 0.25, rtt_mean: 0.25, rtt_max: 0.25, rev_pkts: 3, rev_payload: 0, rev_len_sd: 0, rev_rtt_min: null },
  });
  expect(row.len_sd).toBeCloseTo(Math.sqrt(24));
  expect((await rowsOf(exchange('S')))[0]).toMatchObject({
    rtt: null,
    gap_mean: null,
    rev_pkts: 0,
    rev_tcp_flags: null,
    rev_len_mean: null,
  });
});

test('a refusal is a round trip, and a client that gives up has made none', async () => {
  expect(await rowsOf(exchange('S ra'))).toMatchObject([{ rtt: 0.25 }]);
  expect(await rowsOf(exchange('S RA'))).toMatchObject([{ rtt: null }]);
});

test('the handshake is timed from the last SYN, and data that was sent twice is not timed', async () => {
  const [row] = await rowsOf([
    ...[client.tcp(0, 'S', 0), client.tcp(1, 'S', 0), server.tcp(1.25, 'SA', 0, 1), client.tcp(1.5, 'A', 1, 1, 10)],
    ...[
      client.tcp(2, 'A', 1, 1, 10),
      server.tcp(3, 'A', 1, 11),
      client.tcp(4, 'A', 11, 1, 10),
      server.tcp(6, 'A', 1, 21),
    ],
  ]);
  expect(row).toMatchObject({ rtt: 0.5, retrans: 2, rtt_min: 2, rtt_max: 2 });
});

test('a SYN with another number begins another connection, and late packets join a closed one', async () => {
  const rows = await rowsOf([
    ...exchange('S sa A FA fa'),
    client.tcp(30, 'A', 102, 502),
    client.tcp(31, 'S', 9e6),
    server.tcp(32, 'SA', 7, 9e6 + 1),
    client.tcp(33, 'S', 5),
  ]);
  expect(rows.map(({ pkts, rev_pkts, end }) => [pkts, rev_pkts, end].join())).toEqual([
    '4,2,close',
    '1,1,reuse',
    '1,0,eof',
  ]);
});

test('a SYN that is refused, and accepted when it is sent again, opens its connection', async () => {
  const packets = [
    client.tcp(0, 'S', 7),
    server.tcp(0, 'RA', 0, 8),
    client.tcp(1, 'S', 7),
    server.tcp(1, 'SA', 50, 8),
    client.tcp(99, 'A', 8, 51),
  ];
  expect(await rowsOf(packets)).toMatchObject([{ state: 'S1', end: 'eof', pkts: 3 }]);
});

test('a snapped header gives what it can', async () => {
  const cut = (length) =>
    exchange('S sa DA').map(({ time, bytes }) => ({ time, bytes: bytes.subarray(0, length), wire: bytes.length }));
  expect(await rowsOf(cut(48))).toMatchObject([{ state: 'S1', payload: 10, rtt: 0.5 }]);
  expect(await rowsOf(cut(40))).toMatchObject([
    { state: 'OTH', bytes: 90, payload: null, tcp_flags: null, retrans: null },
  ]);
});

test('retrans counts the segments with a byte that was seen, in any order and across the wrap', async () => {
  const dice = new Dice(FIRST_SEED);
  const [packets, expected] = [[], []];
  for (let port = 1; port <= 200; port++) {
    const [sender] = ends({ sport: port });
    const start = dice.pick(0, 2 ** 31 - 300, 2 ** 32 - 300);
    const seen = new Set();
    let repeats = 0;
    for (let n = dice.below(60); n >= 0; n--) {
      const [from, length] = [dice.below(900), 1 + dice.below(dice.pick(5, 40, 200))];
      const before = seen.size;
      for (let byte = from; byte < from + length; byte++) seen.add(byte);
      if (seen.size < before + length) repeats++;
      packets.push(sender.tcp(0, 'A', start + from, 0, length));
    }
    expected.push(repeats);
  }
  expect((await rowsOf(packets)).map(({ retrans }) => retrans)).toEqual(expected);
});

test('a gap from 4 GB ago is not taken for a new one', async () => {
  const steps = Array.from({ length: 17 }, (_, n) => client.tcp(0, 'A', 100 + n * 2 ** 28, 0, 50));
  const rows = await rowsOf([client.tcp(0, 'A', 0, 0, 10), ...steps, client.tcp(0, 'A', 120, 0, 10)]);
  expect(rows).toMatchObject([{ pkts: 19, retrans: 1 }]);
});

test('gaps past the limit are forgotten, with a warning', async () => {
  const log = { warn: jest.fn(), info() {} };
  const spaced = Array.from({ length: 1025 }, (_, n) => client.tcp(0, 'A', 2 * n, 0, 1));
  expect(await rowsOf([...spaced, client.tcp(0, 'A', 1, 0, 1), client.tcp(0, 'A', 2045, 0, 1)], { log })).toMatchObject(
    [{ retrans: 1 }],
  );
  expect(log.warn.mock.calls).toEqual([[expect.stringContaining('512 gaps in TCP streams forgotten')]]);
});

// Made-up traffic as streams of packets, and what a link, NetFlow and sFlow each make of them.
import { makeTime } from '@coral/base';
import { tableType } from '@coral/table';
import { allocateRows, keyLayout } from '@coral/table/internal';
import { expectField } from '@coral/query/internal';
import { Dice } from '@coral/testing';

export const START = 1_767_657_600;
export const [SYN, ACK, FIN] = [2, 16, 1];
export const ip = (text) => text.split('.').reduce((number, byte) => 256 * number + Number(byte), 0);
export const VICTIM = ip('192.0.2.77');

const stranger = (dice) => ip('11.0.0.0') + dice.below(2 ** 29);
const client = (dice) => ip('192.0.2.1') + dice.below(200);
const ephemeral = (dice) => 1024 + dice.below(60_000);

/** Each gives one second's rows: [src, dst, pro, sport, dport, packets, size, flags]. */
const TRAFFIC = {
  ordinary: (dice) =>
    Array.from({ length: 40 }, () => {
      const [own, other, port, packets] = [client(dice), stranger(dice), ephemeral(dice), 3 + dice.below(60)];
      if (dice.oneIn(3))
        return [
          [own, ip('9.9.9.9'), 17, port, 53, 1, 70, 0],
          [ip('9.9.9.9'), own, 17, 53, port, 1, 150, 0],
        ];
      return [
        [own, other, 6, port, 443, packets, 80, SYN | ACK | FIN],
        [other, own, 6, 443, port, 2 * packets, 1300, SYN | ACK | FIN],
      ];
    }).flat(),
  download: (_, rate) => [
    [ip('23.1.1.1'), VICTIM, 6, 443, 50_000, rate, 1500, ACK],
    [VICTIM, ip('23.1.1.1'), 6, 50_000, 443, rate / 2, 52, ACK],
  ],
  quic: (_, rate) => [
    [ip('23.1.1.1'), VICTIM, 17, 443, 50_000, rate, 1350, 0],
    [VICTIM, ip('23.1.1.1'), 17, 50_000, 443, rate / 4, 60, 0],
  ],
  resolver: (dice, rate) =>
    Array.from({ length: rate }, () => [stranger(dice), ephemeral(dice)]).flatMap(([other, port]) => [
      [VICTIM, other, 17, port, 53, 1, 80, 0],
      [other, VICTIM, 17, 53, port, 1, 200, 0],
    ]),
  amplification: (_, rate) =>
    Array.from({ length: 100 }, (_, n) => [ip('80.0.0.1') + 999 * n, VICTIM, 17, 123, 4444, rate / 100, 468, 0]),
  carpet: (_, rate) =>
    Array.from({ length: 100 }, (_, n) => [
      ip('80.0.0.1') + 999 * n,
      ip('192.0.2.1') + n,
      17,
      53,
      4444,
      rate / 100,
      1400,
      0,
    ]),
  syn: (dice, rate) =>
    Array.from({ length: rate }, () => [stranger(dice), VICTIM, 6, ephemeral(dice), 443, 1, 40, SYN]),
  udp: (dice, rate) =>
    Array.from({ length: rate }, () => [stranger(dice), VICTIM, 17, ephemeral(dice), 27_015, 1, 512, 0]),
  ping: (_, rate) => [[ip('80.0.0.1'), VICTIM, 1, 8, 0, rate, 1000, 0]],
  hosts: (dice, rate) =>
    Array.from({ length: rate }, () => [
      ip('80.0.0.1'),
      ip('100.0.0.0') + dice.below(2 ** 24),
      6,
      40_000,
      22,
      1,
      44,
      SYN,
    ]),
  ports: (_, rate, second) =>
    Array.from({ length: rate }, (_, n) => [
      ip('80.0.0.1'),
      VICTIM,
      6,
      40_000,
      1 + ((second * rate + n) % 65_535),
      1,
      44,
      SYN,
    ]),
};

/** `records` are rows with their first and last times after them. */
export function intervalOf(second, records, { seconds = 1, columns: more = {} } = {}) {
  const type = tableType('Tuple_Table', 4);
  const rows = allocateRows(records.length, keyLayout(type).stride);
  const view = new DataView(rows.keys.buffer, rows.keys.byteOffset);
  records.forEach(([src, dst, pro, sport, dport, packets, size, , first, latest], row) => {
    const at = row * rows.keyStride;
    [src, dst].forEach((address, n) => view.setUint32(at + 4 * n, address));
    rows.keys.set([pro, 1], at + 8);
    [sport, dport].forEach((port, n) => view.setUint16(at + 10 + 2 * n, port));
    [rows.packets[row], rows.bytes[row], rows.flows[row]] = [packets, packets * size, 1];
    rows.times.set(
      [first, latest].flatMap((time) => [START + Math.floor(time), Math.floor(1e9 * (time % 1))]),
      4 * row,
    );
  });
  const constant = ([name, value]) => ({
    field: expectField(name),
    values: new Float64Array(records.length).fill(typeof value === 'string' ? 0 : value),
    labels: typeof value === 'string' ? [value] : undefined,
  });
  const columns = [
    { field: expectField('tcp_flags'), values: Float64Array.from(records, (it) => (it[2] === 6 ? it[7] : NaN)) },
    ...Object.entries(more).map(constant),
  ];
  const sections = [
    { id: { iface: 0, subinterface: '0' }, tables: [{ type, state: 'expired', rows: { ...rows, columns } }] },
  ];
  return { begin: makeTime(START + second), duration: makeTime(seconds), droppedPackets: 0, sections };
}

const timed = (row, second, dice) => {
  const time = second + (row[5] > 1 ? 0 : dice.below(1000) / 1000);
  return [...row, time, row[5] > 1 ? second + 0.999 : time];
};

/** Each turns the rows of each second into the interval that is reported in that second. */
const OBSERVERS = {
  packets: (dice) => (second, rows) =>
    intervalOf(
      second,
      rows.map((row) => timed(row, second, dice)),
    ),
  /** It exports a flow after 15 idle seconds, or 60 active ones. */
  netflow(dice) {
    const [cache, due] = [new Map(), []];
    return (second, rows) => {
      for (const row of rows.map((it) => timed(it, second, dice))) {
        if (row[5] === 1 || row[7] & FIN) (due[second + (row[5] === 1 ? 15 : 1)] ??= []).push(row);
        else {
          const key = row.slice(0, 5).join();
          const before = cache.get(key);
          cache.set(key, before ? before.with(5, before[5] + row[5]).with(9, row[9]) : row);
        }
      }
      const ended = [...cache].filter(([, it]) => second - it[9] >= 15 || second - it[8] >= 59);
      for (const [key] of ended) cache.delete(key);
      return intervalOf(second, [...(due[second] ?? []), ...ended.map(([, row]) => row)]);
    };
  },
  sflow: (dice) => (second, rows) => {
    const samples = rows.flatMap((row) => {
      let count = 0;
      for (let left = row[5]; (left += 1000 * Math.log((1 + dice.below(1e9)) / (1e9 + 1))) > 0;) count++;
      // A sample is one packet, and so has one packet's flags.
      const flags = row[7] & FIN ? (dice.oneIn(row[5]) ? SYN : dice.oneIn(row[5]) ? FIN | ACK : ACK) : row[7];
      return Array.from({ length: count }, () => [...row.with(5, 1000).with(7, flags), second, second]);
    });
    return intervalOf(second, samples, { columns: { rate: 1000 } });
  },
};

/** Ordinary traffic, with some of another kind from `from` to `to`. */
export function* simulate(
  observer,
  { kind, rate, from = 40, to = 70, seconds = to + 20, seed = Number(process.env.CORAL_SEED ?? 1) },
) {
  const dice = new Dice(seed);
  const observe = OBSERVERS[observer](dice);
  for (let second = 0; second < seconds; second++) {
    const more = kind && second >= from && second < to ? TRAFFIC[kind](dice, rate, second) : [];
    yield [second, observe(second, [...TRAFFIC.ordinary(dice), ...more])];
  }
}

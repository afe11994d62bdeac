import { gzipSync } from 'node:zlib';
import { openInput } from '@coral/io';
import { addonStatus, setThreads } from '@coral/native';
import { build, decodeIp, IpColumns, PacketKind } from '@coral/proto';
import { extremesOf } from '@coral/proto/internal';
import { Dice, pcapFile, randomTrace, scratchFile } from '@coral/testing';
import { openTrace } from '../index.ts';
import { laneTuning } from './tuning.ts';

const FIRST_SEED = Number(process.env.CORAL_SEED ?? 1);
const TRACES = Number(process.env.CORAL_TRACES ?? 30);
const usual = { ...laneTuning, rangeBytes: undefined };
const withAddon = addonStatus() === 'loaded' ? test : test.skip;

afterEach(() => {
  Object.assign(laneTuning, usual);
  setThreads();
});

/** A line for each packet with all its columns, then the warnings and the error. */
async function read(path) {
  const lines = [];
  const taken = { all: 0, decoded: 0 };
  const warnings = [];
  const ip = new IpColumns();
  try {
    const trace = await openTrace(path, { log: { warn: (text) => warnings.push(text), info() {} } });
    trace.decodesAhead = true;
    for await (const batch of trace) {
      decodeIp(batch, ip);
      taken.all += batch.count;
      if (batch.decoded) taken.decoded += batch.count - batch.decoded.oddCount;
      const { offset, captured, wire, seconds, nanos, fraction, lost, iface, subinterface, linkType, protocol } = batch;
      const columns = [captured, wire, seconds, nanos, fraction, lost, iface, subinterface, linkType, protocol];
      for (let i = 0; i < batch.count; i++) {
        const cells = [...columns, ip.kind, ip.subinterface].map((column) => column[i]);
        const transport = ip.transportOffset[i] < 0 ? -1 : ip.transportOffset[i] - offset[i];
        if (ip.kind[i] >= PacketKind.IPV4)
          cells.push(ip.ipOffset[i] - offset[i], ip.ipLength[i], ip.protocol[i], transport, ip.portsOk[i], ip.ports[i]);
        lines.push(`${cells} ${Buffer.from(batch.bytes.buffer, offset[i], Math.min(captured[i], 99)).toString('hex')}`);
      }
    }
    warnings.push(`${trace.laterLosses}`);
  } catch (error) {
    warnings.push(error.message.replace(path, 'FILE'));
  }
  return { text: [...lines, ...warnings.map((text) => text.replace(path, 'FILE'))].join('\n'), taken };
}

withAddon('the lane gives what the parsers and decodeIp give, on any threads and wherever ranges are cut', async () => {
  const total = { all: 0, decoded: 0 };
  for (let seed = FIRST_SEED; seed < FIRST_SEED + TRACES; seed++) {
    const dice = new Dice(seed);
    const { name, bytes } = randomTrace(dice, 1000);
    const path = scratchFile(name, bytes);
    laneTuning.leastBytes = Infinity;
    const expected = await read(path);
    expect(expected.taken.decoded).toBe(0);
    laneTuning.leastBytes = 0;
    for (const threads of [1, 2, 3, 16]) {
      setThreads(threads);
      const longest = dice.pick(40, 700, 9000);
      laneTuning.rangeBytes = () => 1 + dice.below(longest);
      const { text, taken } = await read(threads === 3 && dice.oneIn(3) ? scratchFile(name, gzipSync(bytes)) : path);
      if (text !== expected.text) expect(`seed ${seed}, ${threads} threads\n${text}`).toBe(expected.text);
      total.all += taken.all;
      total.decoded += taken.decoded;
    }
  }
  expect(total.decoded / total.all).toBeGreaterThan(0.25);
});

withAddon('packets too many for one batch, and one too long for a window, are all read', async () => {
  const small = { time: 1, bytes: build.ipv4({ protocol: 1 }) };
  const large = { time: 2, bytes: build.ipv4({ protocol: 17, length: 0 }, Buffer.alloc(262_000)) };
  const packets = [...Array(9000).fill(small), large, large, large, large, ...Array(20_000).fill(small)];
  const path = scratchFile('t.pcap', pcapFile(packets, { linkType: 101 }));
  laneTuning.leastBytes = Infinity;
  const expected = await read(path);
  laneTuning.leastBytes = 0;
  for (const rangeBytes of [undefined, () => 700_000]) {
    setThreads(2);
    laneTuning.rangeBytes = rangeBytes;
    const { text, taken } = await read(path);
    expect(text === expected.text).toBe(true);
    expect(taken.decoded).toBeGreaterThan(28_000);
  }
});

test('a trace that is closed in its loop reads nothing from the file that is opened next', async () => {
  const [path, other] = [1, 2].map((time) => {
    const packets = Array(60_000).fill({ time, bytes: build.ipv4({ protocol: 1 }) });
    return scratchFile('t.pcap', pcapFile(packets, { linkType: 101 }));
  });
  setThreads(1);
  const trace = await openTrace(path);
  const times = new Set();
  let next;
  const reading = async () => {
    for await (const { seconds, count } of trace) {
      for (const second of seconds.subarray(0, count)) times.add(second);
      if (next || count < 1000) continue;
      trace.close();
      next = await openTrace(other);
    }
  };
  await expect(reading()).rejects.toThrow(path);
  next.close();
  expect([...times]).toEqual([1]);
});

test('a program may shorten a batch, and its latest packet is then among those that are left', async () => {
  const bytes = build.ipv4({ protocol: 1 });
  const packets = Array.from({ length: 20_000 }, (_, time) => ({ time, bytes }));
  const latest = new Set();
  for await (const batch of await openTrace(scratchFile('t.pcap', pcapFile(packets, { linkType: 101 })))) {
    batch.count = 1;
    latest.add(extremesOf(batch)[1]);
  }
  expect([...latest]).toEqual([0]);
});

describe('an input that a program has opened itself', () => {
  const bytes = build.ipv4({ protocol: 1 });
  const times = Array.from({ length: 20_000 }, (_, n) => n);
  const file = pcapFile(
    times.map((time) => ({ time, bytes })),
    { linkType: 101 },
  );

  async function timesIn(input) {
    const found = [];
    for await (const { seconds, count } of await openTrace(input)) found.push(...seconds.subarray(0, count));
    return found.join();
  }

  test('is read from where the program has got to', async () => {
    const preamble = Buffer.alloc(16 + bytes.length);
    const input = await openInput(scratchFile('wrapped', Buffer.concat([preamble, file])));
    for (let at = 0; at < preamble.length;) at += await input.read(preamble.subarray(at));
    expect((await timesIn(input)) === times.join()).toBe(true);
  });

  test('is read through the `read` of a copy', async () => {
    const input = await openInput(scratchFile('t.pcap', file));
    let seen = 0;
    const read = (into) => input.read(into).then((length) => ((seen += length), length));
    await timesIn({ ...input, read, peek: (length) => input.peek(length), close: () => input.close() });
    expect(seen).toBe(file.length);
  });
});

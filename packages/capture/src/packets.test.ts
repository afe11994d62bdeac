import { build, Packet } from '@coral/proto';
import { pcapFile, scratchFile } from '@coral/testing';
import { openCapture } from './index.ts';
import { isOpen, readAll } from './reading.fixture.ts';

/** More than a batch holds. Each packet's source port is its number. */
const COUNT = 20_000;
const file = pcapFile(
  Array.from({ length: COUNT }, (_, n) => ({
    time: 1 + n,
    bytes: build.ethernet(0x0800, build.ipv4({ protocol: 17 }, build.udp(n, 53))),
  })),
);
const trace = scratchFile('long.pcap', file);
const numbers = (from, to) => Array.from({ length: to - from }, (_, n) => from + n);

test('packets() and forEachPacket() meet every packet in order, across batches and intervals', async () => {
  const [looped, visited] = [[], []];
  const open = () => openCapture(trace, { commands: ['i=1000', 'sp=5'] });
  for await (const packet of (await open()).packets()) looped.push(packet.sourcePort);
  await (await open()).forEachPacket((packet) => visited.push(packet.sourcePort));
  expect([looped, visited]).toEqual([numbers(5, COUNT), numbers(5, COUNT)]);
});

test('a packet that the loop has changed is decoded as changed, by its own cursor or by another', async () => {
  const ports = new Set();
  const change = (packet) => {
    const { batch, index } = packet;
    if (index !== 1) return;
    packet.bytes[37] = 80;
    ports.add(new Packet().over(batch).seek(index).destinationPort);
    ports.add(packet.over(batch).seek(index).destinationPort);
  };
  for await (const packet of (await openCapture(trace)).packets()) change(packet);
  await (await openCapture(trace)).forEachPacket(change);
  expect([...ports]).toEqual([80]);
});

test('two cursors move independently', async () => {
  const [a, b] = await Promise.all(
    [[], ['sp=7']].map(async (commands) => (await openCapture(trace, { commands })).packets()),
  );
  const differences = new Set();
  for await (const later of b) differences.add(later.sourcePort - (await a.next()).value.sourcePort);
  await a.return();
  expect([[...differences], (await a.next()).done]).toEqual([[7], true]);
});

(process.platform === 'linux' ? test : test.skip)('a break, or an error in a callback, closes the file', async () => {
  for await (const packet of (await openCapture(trace)).packets()) {
    expect([packet.sourcePort, isOpen(trace)]).toEqual([0, true]);
    break;
  }
  expect(isOpen(trace)).toBe(false);
  const failing = (await openCapture(trace)).forEachPacket(() => {
    throw new Error('mine');
  });
  await expect(failing).rejects.toThrow('mine');
  expect(isOpen(trace)).toBe(false);
});

test('an abort ends the loop without an error', async () => {
  const stop = new AbortController();
  let last;
  for await (const packet of (await openCapture(trace, { signal: stop.signal })).packets()) {
    last = packet.sourcePort;
    stop.abort();
  }
  expect(last).toBeLessThan(COUNT - 1);
});

test('a cut file gives its whole packets, and then a coded error', async () => {
  const capture = await openCapture(scratchFile('cut.pcap', file.subarray(0, -1)));
  let count = 0;
  await expect(capture.forEachPacket(() => count++)).rejects.toMatchObject({ code: 'CORAL_TRUNCATED' });
  expect(count).toBe(COUNT - 1);
});

test('a capture is read once, and takes a configuration or commands', async () => {
  const capture = await openCapture(trace, { commands: ['p=1'] });
  await capture.forEachPacket(() => {});
  await expect(capture.forEachPacket(() => {})).rejects.toThrow('read once');
  await expect(openCapture(capture.config, { commands: ['p=2'] })).rejects.toThrow('not both');
});

test('dropinterval on a file gets a warning', async () => {
  expect((await readAll(['di=1', 'p=1'], [trace])).warnings).toEqual([
    expect.stringContaining('-Cdropinterval has no effect'),
  ]);
});

test('without an interval, packets out of order get no warning, and a time bound still holds', async () => {
  const bytes = Buffer.alloc(60);
  const unordered = scratchFile('unordered.pcap', pcapFile([9, 2, 7].map((time) => ({ time, bytes }))));
  const [log, times] = [{ warn: jest.fn(), info() {} }, []];
  await (
    await openCapture(unordered, { commands: ['mintime=5'], log })
  ).forEachPacket(({ seconds }) => times.push(seconds));
  expect([times, log.warn.mock.calls]).toEqual([[9, 7], []]);
});

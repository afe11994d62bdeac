import { parseConfig } from '@coral/config';
import { build } from '@coral/proto';
import { pcapFile, scratchFile } from '@coral/testing';
import { TraceWriter } from '@coral/trace';
import { Capture } from '../capture.ts';
import { hasFineClock, PcapConversion } from './pcap-conversion.ts';

const ip = build.ipv4({ protocol: 17 }, build.udp(1, 2));
const frame = build.ethernet(0x0800, ip);
const packets = [
  { time: 1.5, bytes: frame },
  { time: 2, bytes: build.ethernet(0x0806, Buffer.alloc(28)) },
];
const finePacket = { time: '9.444223381', bytes: frame };
const coarse = scratchFile('us.pcap', pcapFile(packets));
const fine = scratchFile('ns.pcap', pcapFile([finePacket], { nanoseconds: true }));

async function convert(commands, sources, choices = {}) {
  const [parts, told] = [[], []];
  const log = { warn: (line) => told.push(line), info: (line) => told.push(line) };
  const config = await parseConfig(commands, sources);
  const capture = new Capture(config);
  const fineClock = await hasFineClock(config);
  const conversion = new PcapConversion(capture, config, { format: 'pcap', fineClock, log, ...choices });
  const writer = new TraceWriter(
    'pcap',
    { write: (part) => void parts.push(Buffer.from(part)) },
    conversion.writerOptions,
  );
  for await (const batch of capture.batches()) {
    conversion.prepare(batch);
    await writer.write(batch);
  }
  await writer.finish();
  return { file: Buffer.concat(parts), told, withoutIp: conversion.withoutIp };
}

test('nanoseconds are written only if some file has them, be it the last', async () => {
  expect((await convert([], ['[', coarse, coarse, ']'])).file).toEqual(pcapFile([...packets, ...packets]));
  expect((await convert([], ['[', coarse, fine, ']'])).file).toEqual(
    pcapFile([...packets, finePacket], { nanoseconds: true }),
  );
});

test('what cannot be looked at beforehand may have them, and a bad file is left to the capture', async () => {
  expect(await hasFineClock(await parseConfig([], [coarse, 'sample:']))).toBe(true);
  expect(await hasFineClock(await parseConfig([], [coarse, scratchFile('bad.pcap', 'no trace')]))).toBe(false);
});

test('raw output has the IP packets alone, cut after they were stripped, and the others are counted and listed', async () => {
  const cut = ({ captured }) => captured.fill(20);
  expect(await convert(['v=2'], [coarse], { raw: true, cut })).toEqual({
    file: pcapFile([{ time: 1.5, bytes: ip.subarray(0, 20), wire: 28 }], { linkType: 101 }),
    told: ['discarded the packet at 2.000000000'],
    withoutIp: 1,
  });
});

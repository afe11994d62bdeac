import { gzipSync } from 'node:zlib';
import { inputFrom } from '@coral/io';
import { build, Packet } from '@coral/proto';
import {
  aal5Cells,
  crlBlock,
  crlHeader,
  erfRecord,
  frRecord,
  legacyDagRecord,
  pcapFile,
  pcapng,
  runTool,
  snoopHeader,
  snoopRecord,
  testWith,
  tshRecord,
} from '@coral/testing';
import { openTrace } from './index.ts';
import { read } from './reading.fixture.ts';

const time = '1573830016.444223380';
const MICROSECONDS = '1573830016.444223000';
const ip = build.ipv4({ protocol: 6 }, build.tcp(1024, 80));
const frame = { time, bytes: build.ethernet(0x0800, ip) };
const hdlc = { time, bytes: build.bytes('0f000800', ip) };
const cells = aal5Cells(build.bytes('aaaa03000000 0800', ip));
const cell = { time, bytes: cells[0] };
const pdu = { time, bytes: Buffer.concat([cells[1].subarray(0, 4), ...cells.map((each) => each.subarray(4))]) };
const ng = pcapng();
const nanoPcap = pcapFile([frame], { nanoseconds: true });
const NONE = Buffer.alloc(0);
const legacy = (physical, packet) => ({
  suffix: 'dag',
  record: legacyDagRecord(packet, physical),
  iomode: { physical },
});

/** A file is `head` and any number of `record`s. */
const FORMATS = Object.entries({
  pcap: { suffix: 'pcap', head: nanoPcap.subarray(0, 24), record: nanoPcap.subarray(24) },
  pcapng: {
    suffix: 'pcapng',
    head: Buffer.concat([ng.section(), ng.iface(1, { resolution: 9 })]),
    record: ng.packet(0, 1573830016444223380n, frame.bytes),
  },
  snoop: { suffix: 'snoop', head: snoopHeader(), record: snoopRecord(frame), stamp: MICROSECONDS },
  'ERF Ethernet': { suffix: 'erf', record: erfRecord(frame) },
  'ERF POS': { suffix: 'erf', record: erfRecord(hdlc, { type: 1 }) },
  'ERF ATM': { suffix: 'erf', record: erfRecord(cell, { type: 3 }) },
  'ERF AAL5': { suffix: 'erf', record: erfRecord(pdu, { type: 4 }) },
  'legacy DAG ATM': legacy('atm', cell),
  'legacy DAG POS': legacy('pos', hdlc),
  'legacy DAG Ethernet': legacy('ether', frame),
  TSH: { suffix: 'tsh', record: tshRecord({ time, bytes: ip }, 1), stamp: MICROSECONDS, needsName: true },
  'FR+': { suffix: 'fr+', record: tshRecord({ time, bytes: ip }), stamp: MICROSECONDS, needsName: true },
  FR: { suffix: 'fr', record: frRecord({ time, bytes: ip }), stamp: MICROSECONDS, needsName: true },
  crl: { suffix: 'crl', head: crlHeader(), record: crlBlock([cell]) },
  'crl, little-endian': {
    suffix: 'crl',
    head: crlHeader({ bigEndian: false }),
    record: crlBlock([cell], { bigEndian: false }),
  },
});

describe.each(FORMATS)('%s', (_, { suffix, head = NONE, record, iomode, stamp = time, needsName }) => {
  const file = Buffer.concat([head, record, record, record]);
  const name = `trace.${suffix}`;
  const one = { time: stamp, flow: '192.0.2.1:1024 198.51.100.2:80 40', lost: 0 };
  const three = { packets: [one, one, one], error: undefined };

  test('keeps the time and the packet, by content where it can, however the bytes arrive', async () => {
    const bytes = [...file].map((byte) => Uint8Array.of(byte));
    expect(await read(bytes, needsName ? name : 'trace', { iomode })).toMatchObject(three);
  });

  test('gzip members that split a record, or no gzip under its name, are the plain file', async () => {
    const members = [file.subarray(0, -9), file.subarray(-9)].map((part) => gzipSync(part));
    expect(await read(Buffer.concat(members), needsName ? name : 'trace.pcap', { iomode })).toMatchObject(three);
    expect(await read(file, `${name}.enc.gz`, { iomode })).toMatchObject(three);
  });

  for (const tool of ['bzip2', 'xz', 'zstd', 'lz4']) {
    testWith([tool], `${tool} streams that split a record are the plain file`, async () => {
      const streams = [file.subarray(0, -9), file.subarray(-9)].map((input) => runTool(tool, ['-c1'], { input }).bytes);
      expect(await read(Buffer.concat(streams), name, { iomode })).toMatchObject(three);
    });
  }

  test('two files joined by cat are both read', async () => {
    expect(await read(Buffer.concat([file, file]), name, { iomode })).toMatchObject({
      ...three,
      packets: Array(6).fill(one),
    });
  });

  test('a file with no records is no error', async () => {
    expect(await read(head, name, { iomode })).toMatchObject({ packets: [], error: undefined });
  });

  test('cut at any byte, it gives the whole packets and the place', async () => {
    for (let length = 1; length < file.length; length++) {
      const whole = Math.max(Math.floor((length - head.length) / record.length), 0);
      const start = length < head.length ? 0 : head.length + whole * record.length;
      const { packets, error } = await read(file.subarray(0, length), name, { iomode });
      expect(packets).toHaveLength(whole);
      if (start === length || (suffix === 'pcapng' && length === ng.section().length)) {
        expect(error).toBeUndefined();
        continue;
      }
      const place = Number(/ends inside .* \(byte (\d+)\)/.exec(error)?.[1]);
      expect([error, place >= start && place <= length]).toEqual([error, true]);
    }
  });

  test('more packets than a batch or a window holds', async () => {
    const input = await inputFrom(name, Buffer.concat([head, ...Array(12_000).fill(record)]));
    let [count, last] = [0, 0];
    for await (const batch of await openTrace(input, { iomode })) {
      count += batch.count;
      last = new Packet().over(batch).seek(batch.count - 1).sourcePort;
    }
    expect([count, last]).toEqual([12_000, 1024]);
  });
});

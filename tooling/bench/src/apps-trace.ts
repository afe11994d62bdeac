// A large trace with real payloads: the corpus's application captures, played again each second by other hosts.
import { openCapture } from '@coral/capture';
import { corpusFiles, corpusPath } from '../../testing/src/requirements.ts';
import { pack, pcapFile } from '../../testing/src/trace-files.ts';

const [FIRST_SECOND, MICROS, RECORD_HEADER] = [1_700_000_000, 1e6, 16];
/** Some captures were joined from parts that are years apart. */
const LONGEST_PAUSE = MICROS;
/** The fixed part of an A or AAAA record of class IN, as Latin-1. */
// eslint-disable-next-line no-control-regex
const ADDRESS_RECORD = /\0\x01\0\x01.{4}\0\x04.{4}|\0\x1c\0\x01.{4}\0\x10.{16}/gs;

export interface AppPacket {
  /** Microseconds from the start of its capture. */
  readonly time: number;
  readonly record: Buffer;
  /** Where each host's address ends in the frame. */
  readonly addressEnds: readonly number[];
}

export const appCaptures = (): string[] => corpusFiles('apps').filter((name) => /\.pcap(ng)?$/.test(name));

/** Those of the IP header and of DNS answers, so that an answer still names its connections. None if not IP on Ethernet. */
function addressEndsOf(frame: Buffer): number[] {
  if (frame.length < 42) return [];
  const ip = frame.readUInt16BE(12) === 0x8100 ? 18 : 14;
  const [type, version] = [frame.readUInt16BE(ip - 2), frame[ip] >> 4];
  const isIpv4 = type === 0x0800 && version === 4;
  if (!isIpv4 && !(type === 0x86dd && version === 6)) return [];
  const isMulticast = isIpv4 ? frame[ip + 16] >= 224 : frame[ip + 24] === 0xff;
  const ends = (isIpv4 ? [ip + 16, ip + 20] : [ip + 24, ip + 40]).slice(0, isMulticast ? 1 : 2);
  const udp = ip + (isIpv4 ? 4 * (frame[ip] & 15) : 40);
  if (frame[ip + (isIpv4 ? 9 : 6)] !== 17 || frame[udp] !== 0 || frame[udp + 1] !== 53) return ends;
  const answers = frame.toString('latin1', udp + 20).matchAll(ADDRESS_RECORD);
  return [...ends, ...Array.from(answers, ({ index, 0: record }) => udp + 20 + index + record.length)];
}

/** The IP packets of the Ethernet captures. */
export async function appPackets(): Promise<AppPacket[]> {
  const packets: AppPacket[] = [];
  for (const name of appCaptures()) {
    let [time, last] = [0, Infinity];
    const capture = await openCapture(corpusPath('apps', name));
    for await (const { bytes, offset, captured, wire, seconds, nanos, count } of capture.batches()) {
      for (let i = 0; i < count; i++) {
        const stamp = seconds[i] * MICROS + Math.floor(nanos[i] / 1000);
        time += Math.min(Math.max(0, stamp - last), LONGEST_PAUSE);
        last = stamp;
        const header = pack(4, false, 0, time % MICROS, captured[i], wire[i]);
        const record = Buffer.concat([header, bytes.subarray(offset[i], offset[i] + captured[i])]);
        const addressEnds = addressEndsOf(record.subarray(RECORD_HEADER));
        if (addressEnds.length > 0) packets.push({ time, record, addressEnds });
      }
    }
  }
  return packets;
}

/**
 * At least so many bytes, in time order. Each round changes the last 16 bits of every host's address, which leaves most
 * in their ASes. Checksums are left as they were, since neither Coral nor ndpiReader reads them.
 */
export function* appsTrace(packets: readonly AppPacket[], bytes: number): Generator<Buffer> {
  const roundBytes = packets.reduce((sum, { record }) => sum + record.length, 0);
  const rounds = Math.ceil(bytes / roundBytes);
  const seconds = rounds + packets.reduce((most, { time }) => Math.max(most, time), 0) / MICROS;
  const byFraction = packets.toSorted((a, b) => (a.time % MICROS) - (b.time % MICROS));
  yield pcapFile([]);
  for (let second = 0; second < seconds; second++) {
    const out = Buffer.allocUnsafe(roundBytes);
    let length = 0;
    for (const { time, record, addressEnds } of byFraction) {
      const round = second - Math.floor(time / MICROS);
      if (round < 0 || round >= rounds) continue;
      out.set(record, length);
      out.writeUInt32LE(FIRST_SECOND + second, length);
      for (const end of addressEnds) {
        const at = length + RECORD_HEADER + end - 2;
        out.writeUInt16BE(out.readUInt16BE(at) ^ ((round * 0x9e37) & 0xffff), at);
      }
      length += record.length;
    }
    yield out.subarray(0, length);
  }
}

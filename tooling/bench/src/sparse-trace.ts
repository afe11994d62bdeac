import { pcapFile } from '../../testing/src/trace-files.ts';

const [FIRST_SECOND, RAW_IP] = [1_500_000_000, 101];

/** A pcap file of so many UDP packets, evenly far apart, between changing public addresses. */
export function* sparseTrace(count: number, secondsApart: number): Generator<Uint8Array> {
  const packets = Array.from({ length: count }, (_, n) => {
    const bytes = Buffer.from('4500001c000000004011000008080001c10006000400003500080000', 'hex');
    [bytes[14], bytes[19]] = [n % 200, 1 + (n % 100)];
    return { time: FIRST_SECOND + n * secondsApart, bytes };
  });
  yield pcapFile(packets, { linkType: RAW_IP });
}

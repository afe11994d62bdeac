// Trace files for tests, written with none of the product's code.

export interface TestPacket {
  /** Seconds; a string keeps all nine decimals. */
  readonly time: number | string;
  readonly bytes: Uint8Array;
  readonly wire?: number;
}

export function splitTime(time: number | string): [number, number] {
  const [seconds, fraction = ''] = (typeof time === 'string' ? time : time.toFixed(6)).split('.');
  return [Number(seconds), Number(fraction.padEnd(9, '0'))];
}

/** Numbers of the given width in bytes. */
export function pack(width: 2 | 4, bigEndian: boolean, ...values: number[]): Buffer {
  const bytes = Buffer.alloc(width * values.length);
  values.forEach((value, n) => bytes[bigEndian ? 'writeUIntBE' : 'writeUIntLE'](value, width * n, width));
  return bytes;
}

export function pcapFile(
  packets: readonly TestPacket[],
  { linkType = 1, nanoseconds = false, bigEndian = false } = {},
): Buffer {
  const records = packets.flatMap(({ time, bytes, wire = bytes.length }) => {
    const [seconds, nanos] = splitTime(time);
    return [pack(4, bigEndian, seconds, nanoseconds ? nanos : Math.floor(nanos / 1000), bytes.length, wire), bytes];
  });
  const magic = pack(4, bigEndian, nanoseconds ? 0xa1b23c4d : 0xa1b2c3d4);
  return Buffer.concat([magic, pack(2, bigEndian, 2, 4), pack(4, bigEndian, 0, 0, 262_144, linkType), ...records]);
}

export interface PcapngBlocks {
  block(type: number, ...body: Uint8Array[]): Buffer;
  section(): Buffer;
  iface(linkType: number, options?: { resolution?: number; offset?: number }): Buffer;
  packet(iface: number, ticks: bigint, bytes: Uint8Array): Buffer;
}

/** Makes the blocks of a pcapng file, to be concatenated. */
export function pcapng(bigEndian = false): PcapngBlocks {
  const padded = (bytes: Uint8Array): Buffer => Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3)]);
  const block = (type: number, ...parts: Uint8Array[]): Buffer => {
    const body = Buffer.concat(parts.map(padded));
    return Buffer.concat([pack(4, bigEndian, type, body.length + 12), body, pack(4, bigEndian, body.length + 12)]);
  };
  return {
    block,
    section: () => block(0x0a0d0d0a, pack(4, bigEndian, 0x1a2b3c4d), pack(2, bigEndian, 1, 0), Buffer.alloc(8, 0xff)),
    iface(linkType, { resolution = 6, offset = 0 } = {}) {
      const seconds = Buffer.alloc(8);
      seconds[bigEndian ? 'writeBigInt64BE' : 'writeBigInt64LE'](BigInt(offset));
      const options = [pack(2, bigEndian, 9, 1), Buffer.of(resolution), pack(2, bigEndian, 14, 8), seconds];
      return block(1, pack(2, bigEndian, linkType, 0, 0, 0), ...options, Buffer.alloc(4));
    },
    packet: (iface, ticks, bytes) =>
      block(
        6,
        pack(4, bigEndian, iface, Number(ticks >> 32n), Number(ticks & 0xffffffffn), bytes.length, bytes.length),
        bytes,
      ),
  };
}

export function dagStamp(time: TestPacket['time']): Buffer {
  const [seconds, nanos] = splitTime(time);
  return pack(4, false, Math.round((nanos * 2 ** 32) / 1e9), seconds);
}

/** One ERF record; Ethernet unless `type` says otherwise. */
export function erfRecord(
  { time, bytes, wire = bytes.length }: TestPacket,
  { type = 2, port = 0, lost = 0 } = {},
): Buffer {
  const body = Buffer.concat([Buffer.alloc(type === 2 ? 2 : 0), bytes]);
  return Buffer.concat([dagStamp(time), Buffer.of(type, 4 | port), pack(2, true, 16 + body.length, lost, wire), body]);
}

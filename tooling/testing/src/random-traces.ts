// Seeded traces with everything that the fast lane must leave to TypeScript, among packets that it must take.
import { dagStamp, pack, pcapFile, pcapng, splitTime, type TestPacket } from './trace-files.ts';

export class Dice {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed, 0x9e3779b1);
  }

  below(limit: number): number {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    let z = Math.imul(this.#state ^ (this.#state >>> 16), 0x21f0aaad);
    z = Math.imul(z ^ (z >>> 15), 0x735a2d97);
    return ((z ^ (z >>> 15)) >>> 0) % limit;
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<Item>(...items: Item[]): Item {
    return items[this.below(items.length)];
  }

  bytes(count: number): Buffer {
    return Buffer.from(Array.from({ length: count }, () => this.below(256)));
  }
}

const big = (...values: number[]): Buffer => pack(2, true, ...values);

interface Style {
  readonly isRaw: boolean;
  /** One packet in so many is unusual in each way. */
  readonly rarity: number;
  readonly hosts: number;
  /** Records of the trace's own format, to carry as a payload. */
  decoy: Buffer;
}

function ipPacket(dice: Dice, { rarity, hosts, decoy }: Style): Buffer {
  const protocol = dice.oneIn(rarity) ? dice.pick(0, 1, 43, 44, 47, 58, 59, 60, 132) : dice.pick(6, 6, 17);
  const payload = dice.oneIn(12) ? decoy : dice.bytes(dice.below(20));
  const transport = Buffer.concat([big(dice.pick(53, 443, 0x0600), dice.below(3)), dice.bytes(10), payload]);
  const stated = (length: number): number => (dice.oneIn(rarity) ? dice.pick(0, 19, 21, 1400) : length);
  const [source, destination] = [dice.below(hosts), dice.below(3)];
  if (dice.oneIn(4)) {
    const address = (host: number): Buffer => big(0x2001, 0xdb8, 0, 0, 0, 0, 0, host);
    const head = big(0x6000 | dice.below(4096), 0, stated(transport.length), (protocol << 8) | dice.below(256));
    return Buffer.concat([head, address(source), address(destination), transport]);
  }
  const options = dice.bytes(dice.oneIn(rarity) ? 4 * dice.below(11) : 0);
  const fragment = dice.oneIn(rarity) ? dice.pick(0x2000, 1, 0x2010) : 0x4000;
  const start = ((0x45 + options.length / 4) << 8) | dice.below(256);
  const head = big(
    start,
    stated(20 + options.length + transport.length),
    7,
    fragment,
    (dice.below(256) << 8) | protocol,
    0,
  );
  return Buffer.concat([head, big(0xc000, source, 0xc633, destination), options, transport]);
}

function frame(dice: Dice, style: Style): Buffer {
  const ip = ipPacket(dice, style);
  if (style.isRaw) return ip;
  const tags = Array.from({ length: dice.oneIn(3) ? dice.pick(1, 1, 1, 2, 4) : 0 }, () =>
    big(dice.pick(0x8100, 0x8100, 0x88a8, 0x9100, 0x9200), dice.pick(0, 7, 0xe008)),
  );
  const label = (bottom: number): Buffer => pack(4, true, dice.pick(0, 2, 13, 14, 500, 500) * 4096 + bottom);
  let type = [big(ip[0] >> 4 === 4 ? 0x0800 : 0x86dd)];
  if (dice.oneIn(8)) type = [big(dice.pick(0x8847, 0x8848)), ...(dice.oneIn(2) ? [label(0)] : []), label(0x100)];
  if (dice.oneIn(style.rarity)) type = [big(dice.pick(0x0806, 0x0800, 0x86dd, 0x1234, 46))];
  return Buffer.concat([
    dice.bytes(12),
    ...tags,
    ...type,
    ip,
    Buffer.alloc(dice.oneIn(style.rarity) ? dice.below(20) : 0),
  ]);
}

function randomPackets(dice: Dice, style: Style, count: number): TestPacket[] {
  let nanos = 1_700_000_000_000_000_000n;
  return Array.from({ length: count }, () => {
    let bytes = frame(dice, style);
    const wire = dice.oneIn(8 * style.rarity) ? dice.pick(0, 10, 1514) : bytes.length;
    if (dice.oneIn(style.rarity)) bytes[dice.below(Math.min(bytes.length, 60))] = dice.below(256);
    if (dice.oneIn(style.rarity)) bytes = bytes.subarray(0, dice.below(70));
    if (dice.oneIn(600)) bytes = Buffer.concat([bytes, Buffer.alloc(dice.pick(3000, 9000))]);
    nanos += BigInt(dice.below(40_000_000));
    if (dice.oneIn(1500)) nanos += BigInt(dice.pick(30, 5000, -5000)) * 1_000_000_000n;
    const astray = dice.oneIn(4 * style.rarity) ? BigInt(dice.pick(-1, -1, -20, 3, 90_000)) * 1_000_000_000n : 0n;
    return { time: String(nanos + astray).replace(/(?=\d{9}$)/, '.'), bytes, wire };
  });
}

type Writer = (packets: readonly TestPacket[]) => Buffer;

function pcapWriter(dice: Dice, linkType: number): Writer {
  const options = { linkType, nanoseconds: dice.oneIn(2), bigEndian: dice.oneIn(3) };
  return (packets) => {
    const cut = packets.length > 100 && dice.oneIn(4) ? dice.below(packets.length) : packets.length;
    const second = cut < packets.length ? [pcapFile(packets.slice(cut), { linkType, nanoseconds: dice.oneIn(2) })] : [];
    return Buffer.concat([pcapFile(packets.slice(0, cut), options), ...second]);
  };
}

function pcapngWriter(dice: Dice, linkType: number): Writer {
  const bigEndian = dice.oneIn(3);
  const blocks = pcapng(bigEndian);
  const counter = (code: number, value: number): Buffer[] => {
    return [pack(2, bigEndian, code, 8), pack(4, bigEndian, ...(bigEndian ? [0, value] : [value, 0]))];
  };
  return (packets) => {
    let resolutions: number[] = [];
    const parts = packets.flatMap(({ time, bytes, wire = bytes.length }, n) => {
      const before: Buffer[] = [];
      if (n === 0 || dice.oneIn(1000)) resolutions = [];
      if (resolutions.length === 0) before.push(blocks.section());
      if (resolutions.length === 0 || dice.oneIn(400)) {
        resolutions.push(dice.pick(6, 6, 9, 9, 3));
        before.push(blocks.iface(dice.oneIn(8) ? 113 : linkType, { resolution: resolutions.at(-1) }));
      }
      if (dice.oneIn(300)) before.push(blocks.block(5, pack(4, bigEndian, 0, 0, 0), ...counter(5, n)));
      if (dice.oneIn(500)) return [...before, blocks.block(3, pack(4, bigEndian, bytes.length), bytes)];
      const iface = dice.below(resolutions.length);
      const [seconds, nanos] = splitTime(time).map(BigInt);
      const ticks = (seconds * 10n ** 9n + nanos) / 10n ** BigInt(9 - resolutions[iface]);
      const high = dice.oneIn(700) ? 0xffffffff : Number(ticks >> 32n);
      const head = pack(4, bigEndian, iface, high, Number(ticks & 0xffffffffn), bytes.length, wire);
      const options = dice.oneIn(10) ? counter(dice.pick(4, 5), dice.oneIn(20) ? 3 : 0) : [];
      return [...before, blocks.block(6, head, bytes, ...options)];
    });
    return Buffer.concat(parts);
  };
}

function erfWriter(dice: Dice, linkType: number): Writer {
  const ports = dice.pick([0], [0, 1], [2, 0, 0x41]);
  return (packets) => {
    const records = packets.map(({ time, bytes, wire = bytes.length }, n) => {
      const usual = linkType === 1 ? dice.pick(2, 2, 2, 16) : bytes[0] >> 4 === 6 ? 23 : 22;
      const type = n > 20 && dice.oneIn(200) ? dice.pick(1, 24, 27, 48) : usual;
      const extension = dice.oneIn(20) ? [Buffer.alloc(8, 0x81), Buffer.alloc(8, 1)] : [];
      const body = Buffer.concat([
        ...extension,
        Buffer.alloc(linkType === 1 ? 2 : 0),
        bytes,
        Buffer.alloc(dice.below(8)),
      ]);
      const stamp = dice.oneIn(100) ? dagStamp(time).fill(0xff, 0, 4) : dagStamp(time);
      const kind = Buffer.of(type | (extension.length > 0 ? 0x80 : 0), 4 | dice.pick(...ports));
      return Buffer.concat([stamp, kind, big(16 + body.length, dice.oneIn(300) ? 5 : 0, wire), body]);
    });
    return Buffer.concat(records);
  };
}

/** A pcap, pcapng or ERF file, of which one in five is damaged or cut short. Payloads may look like its records. */
export function randomTrace(dice: Dice, count: number): { name: string; bytes: Buffer } {
  const style = {
    isRaw: dice.oneIn(5),
    rarity: dice.pick(8, 40, 300),
    hosts: dice.pick(3, 2000),
    decoy: dice.bytes(9),
  };
  const [name, writerOf] = dice.pick(['t.pcap', pcapWriter], ['t.pcapng', pcapngWriter], ['t.erf', erfWriter]);
  const write = writerOf(dice, style.isRaw ? 101 : 1);
  style.decoy = write(randomPackets(dice, { ...style, rarity: 1000 }, 8)).subarray(0, 1200);
  let bytes = write(randomPackets(dice, style, count));
  if (dice.oneIn(10)) bytes = bytes.subarray(0, bytes.length - dice.below(bytes.length >> 1));
  else if (dice.oneIn(9)) dice.bytes(200).copy(bytes, 2000 + dice.below(bytes.length - 2000));
  return { name, bytes };
}

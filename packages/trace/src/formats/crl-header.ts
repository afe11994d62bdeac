// The file header of crl version 9. The numbers of its enumerations and the form of a rule are ours.
import { CoralError, makeTime } from '@coral/base';
import { groupDigits, nanosOf, secondsOf } from '@coral/base/internal';
import type { Iomode, ProtocolRule } from '@coral/config';
import { LinkType, Proto, protocolByName, protocolName } from '@coral/proto';
import { linkTypeOfProtocol, protocolOfLinkType } from '@coral/proto/internal';
import { bytesOf } from '../copy-bytes.ts';
import { RecordError, type InterfaceInfo } from '../format.ts';

export const CRL_MAGIC = 0x000c04a1;
export const CRL_VERSION = 0x80000009;
export const CELLS_PER_BLOCK = 17_475;
export const MAX_CRL_INTERFACES = 256;
export const BLOCK_HEADER = 76;
export const CRL_RECORD = 60;

const [COMMENT, COMMENT_BYTES, INTERFACES] = [76, 256, 332];
const [INTERFACE_BYTES, RULE_BYTES, NAME_BYTES] = [60, 32, 20];
/** "CORL": the hardware type of our files, whose clock is a DAG card's. */
const OUR_HARDWARE = 0x434f524c;
/** In the data link field, with a pcap link type, for an interface whose records are frames. */
const FRAMES = 0x10000;
const SWITCHES = ['user', 'last', 'ctrl', 'idle'] as const;
const IOMODE_RECORDED = 1 << 8;
const [ALLOW, HAS_CIRCUIT, ANY] = [1, 2, 0xffffffff];
const MAX_RULES = 0xffff;

export interface CrlInterface extends InterfaceInfo {
  /** Proto.ATM for cells. */
  readonly protocol: Proto;
  readonly isTimeLittleEndian: boolean;
  readonly isOurs: boolean;
}

export interface CrlHeader {
  readonly comment: string;
  readonly interfaces: readonly CrlInterface[];
}

export interface InterfaceToRecord {
  readonly info: InterfaceInfo | undefined;
  /** Absent for cells. */
  readonly frameLinkType: number | undefined;
}

export function formatCrlHeader(comment: string, interfaces: readonly InterfaceToRecord[]): Uint8Array {
  const rules = interfaces.flatMap(({ info }, iface) => (info?.iomode?.rules ?? []).map((rule) => ({ rule, iface })));
  if (rules.length > MAX_RULES)
    throw new CoralError('CORAL_LIMIT', `a crl file holds ${groupDigits(MAX_RULES)} protocol rules`);
  const rulesAt = INTERFACES + INTERFACE_BYTES * interfaces.length;
  const header = Buffer.alloc(Math.ceil((rulesAt + RULE_BYTES * rules.length) / 512) * 512);
  [CRL_MAGIC, header.length, CRL_VERSION].forEach((word, n) => header.writeUInt32BE(word, 4 * n));
  header.writeUInt16BE(interfaces.length, 72);
  header.writeUInt16BE(rules.length, 74);
  header.write(comment, COMMENT, COMMENT_BYTES - 1);

  interfaces.forEach(({ info, frameLinkType }, n) => {
    const put = (offset: number, word: number): number =>
      header.writeUInt32BE(word, INTERFACES + INTERFACE_BYTES * n + offset);
    const iomode = info?.iomode ?? {};
    const isKnown = (iomode.user ?? iomode.last ?? iomode.first) !== undefined;
    put(0, OUR_HARDWARE);
    put(
      24,
      SWITCHES.reduce((flags, name, bit) => flags | (Number(!!iomode[name]) << bit), isKnown ? IOMODE_RECORDED : 0),
    );
    put(28, Math.min(iomode.first ?? 48, ANY));
    put(36, Math.min(Math.round((iomode.bandwidth ?? 0) / 1000), ANY));
    put(40, 1);
    put(44, frameLinkType === undefined ? 0 : FRAMES | frameLinkType);
    put(52, secondsOf(info?.captureTime ?? 0n));
    put(56, nanosOf(info?.captureTime ?? 0n));
  });
  rules.forEach(({ rule: { allow, circuit, protocol }, iface }, n) => {
    const at = rulesAt + RULE_BYTES * n;
    header.writeUInt16BE(iface, at);
    header.writeUInt16BE((allow ? ALLOW : 0) | (circuit ? HAS_CIRCUIT : 0), at + 2);
    header.writeUInt32BE(circuit?.vpi ?? ANY, at + 4);
    header.writeUInt32BE(circuit?.vci ?? ANY, at + 8);
    if (protocol !== undefined) header.write(protocolName(protocol), at + 12, NAME_BYTES);
  });
  return header;
}

/** Reads a whole header, which begins at the start of the view. */
export function parseCrlHeader(view: DataView, littleEndian: boolean): CrlHeader {
  const word = (at: number): number => view.getUint32(at, littleEndian);
  const half = (at: number): number => view.getUint16(at, littleEndian);
  const text = (at: number, length: number): string => String(Buffer.from(bytesOf(view, at, length))).split('\0')[0];
  const rulesAt = INTERFACES + INTERFACE_BYTES * half(72);
  const isOurs = rulesAt <= view.byteLength && word(INTERFACES) === OUR_HARDWARE;
  const ruleCount = isOurs ? half(74) : 0;
  if (rulesAt + RULE_BYTES * ruleCount > view.byteLength) throw new RecordError('lists more than it has room for');

  const rules = new Map<number, ProtocolRule[]>();
  for (let n = 0, at = rulesAt; n < ruleCount; n++, at += RULE_BYTES) {
    const [vpi, vci] = [word(at + 4), word(at + 8)].map((field) => (field === ANY ? undefined : field));
    const circuit = half(at + 2) & HAS_CIRCUIT ? { vpi, vci } : undefined;
    const list = rules.get(half(at)) ?? rules.set(half(at), []).get(half(at));
    list?.push({ allow: (half(at + 2) & ALLOW) !== 0, circuit, protocol: protocolByName(text(at + 12, NAME_BYTES)) });
  }

  const interfaces = Array.from({ length: half(72) }, (_, n): CrlInterface => {
    const field = (offset: number): number => word(INTERFACES + INTERFACE_BYTES * n + offset);
    const switches = SWITCHES.filter((_, bit) => field(24) & (1 << bit)).map((name) => [name, true] as const);
    const ownRules = rules.get(n) ?? [];
    const iomode: Iomode = {
      ...(isOurs && field(24) & IOMODE_RECORDED && { first: field(28), ...Object.fromEntries(switches) }),
      ...(isOurs && field(36) > 0 && { bandwidth: field(36) * 1000 }),
      ...(ownRules.length > 0 && { rules: ownRules }),
    };
    const hasFrames = isOurs && (field(44) & FRAMES) !== 0;
    const linkType = hasFrames ? field(44) & 0xffff : LinkType.NONE;
    const isPos = linkType === linkTypeOfProtocol(Proto.UoPOS);
    return {
      linkType,
      protocol: !hasFrames ? Proto.ATM : isPos ? Proto.UoPOS : protocolOfLinkType(linkType),
      snapLength: 48,
      clock: 'dag',
      physical: !hasFrames ? 'atm' : isPos ? 'pos' : undefined,
      iomode,
      captureTime: makeTime(field(52), field(56)) || undefined,
      isTimeLittleEndian: field(40) !== 0,
      isOurs,
    };
  });
  return { comment: text(COMMENT, COMMENT_BYTES), interfaces };
}

import { Proto } from '@coral/proto';
import { holdsNothing, type Findings, type Handler } from '../findings.ts';

function macPair(offset: number): Handler {
  return (header) => {
    header.mac(offset);
    header.mac(offset + 6);
  };
}

function tokenRing(header: Findings): void {
  header.mac(2);
  // The first bit of the source says whether a route follows, so a pseudonym has to spare it.
  header.mac(8);
  header.macs.items[header.macs.count - 1].keepsFirstBit = true;
}

/** On a tunnel device, the "link address" is the IP address of the tunnel's end. */
function cookedAddress(header: Findings, offset: number, length: number): void {
  if (length === 6) header.mac(offset);
  else if (length === 4 || length === 16) header.address(offset, length, offset + 8);
  header.blank(length === 4 || length === 6 || length === 16 ? offset + length : offset, offset + 8);
}

/** Newer headers go on, after the first 64 bytes, with the addresses before translation. */
const PFLOG_BASE = 64;

const [HARDWARE_ADDRESS, PAYLOAD, HARDWARE_HEADER] = [8, 9, 16];
/** Hook, mark, time, interfaces, user, sequence numbers, group, and hardware type and length. */
const NFLOG_NUMBERS = [1, 2, 3, 4, 5, 6, 7, 11, 12, 13, 14, 15, 17];

function nflog(header: Findings): void {
  const low = header.u8(6) & 0x3f ? 0 : 1;
  for (let at = 4; at + 4 <= header.length;) {
    const length = header.u8(at + low) | (header.u8(at + 1 - low) << 8);
    const type = (header.u8(at + 2 + low) | (header.u8(at + 3 - low) << 8)) & 0x3fff;
    if (type === PAYLOAD || length < 4) return;
    let understood = NFLOG_NUMBERS.includes(type) && length <= 20 ? length : 4;
    if (type === HARDWARE_ADDRESS && length === 16 && header.u16(at + 4) === 6) {
      header.mac(at + 8);
      understood = 14;
    } else if (type === HARDWARE_HEADER && length === 18) {
      header.mac(at + 4);
      header.mac(at + 10);
      understood = length;
    }
    header.blank(at + understood, at + ((length + 3) & ~3));
    at += (length + 3) & ~3;
  }
}

function wirelessData(header: Findings): void {
  const fixed = (header.u8(1) & 3) === 3 ? 30 : 24;
  const hasQos = (header.u8(0) & 0x80) !== 0;
  for (let at = 4; at < 22; at += 6) header.mac(at);
  if (fixed === 30) header.mac(24);
  // An aggregate's subframe header, or a mesh's address extension, ends the header.
  const isAggregate = hasQos && (header.u8(fixed) & 0x80) !== 0;
  const extra = header.length - fixed - (hasQos ? (header.u8(1) & 0x80 ? 6 : 2) : 0);
  const last = header.length - (isAggregate ? 8 : 6);
  if (extra >= 12) header.mac(last);
  if (extra >= (isAggregate ? 14 : 18)) header.mac(last - 6);
}

/** Management, control and encrypted frames keep the part of the header that all of their type have. */
function wirelessOther(header: Findings): void {
  const kind = header.u8(0) & 0x0f;
  header.length = Math.min(kind === 0 || kind === 8 ? 24 : kind === 4 ? 10 : 0, header.end - header.at);
  for (let at = 4; at < Math.min(header.length, 22); at += 6) header.mac(at);
}

const MACSEC_HAS_CHANNEL = 0x20;

/** A secure channel is named by its sender's link address. */
function macsec(header: Findings): void {
  if (header.u8(0) & MACSEC_HAS_CHANNEL) header.mac(6);
}

/** The lengths, the link type and the direction stay. The interface's name and all about the process go. */
function pktap(header: Findings): void {
  header.blank(12, 36);
  header.blank(52);
}

const JUNIPER_HAS_EXTENSIONS = 0x80;

/** The extensions may name an interface, or hold anything else. */
function juniper(header: Findings): void {
  if (header.u8(3) & JUNIPER_HAS_EXTENSIONS) header.blank(6, 6 + header.u16(4));
}

/** The link headers that may be kept. Any other is cut off. */
export const LINK_HANDLERS: Partial<Record<Proto, Handler>> = {
  [Proto.ETHER]: macPair(0),
  [Proto.IEEE802]: macPair(0),
  [Proto.FDDI]: macPair(1),
  [Proto.TOKEN_RING]: tokenRing,
  [Proto.ISL]: (header) => header.mac(6),
  [Proto.IEEE80211]: wirelessData,
  [Proto.IEEE80211_OTHER]: wirelessOther,
  [Proto.LINUX_SLL]: (header) => cookedAddress(header, 6, header.u16(4)),
  [Proto.LINUX_SLL2]: (header) => cookedAddress(header, 12, header.u8(11)),
  [Proto.PFLOG]: (header) => header.blank(PFLOG_BASE),
  [Proto.NFLOG]: nflog,
  [Proto.MACSEC]: macsec,
  [Proto.DSA]: macPair(0),
  [Proto.EDSA]: macPair(0),
  // TRILL's options and NSH's context are free in form.
  [Proto.TRILL]: (header) => header.blank(6),
  [Proto.NSH]: (header) => header.blank(8),
  [Proto.PKTAP]: pktap,
  [Proto.JUNIPER_ETHER]: juniper,
  [Proto.JUNIPER_PPP]: juniper,
  [Proto.JUNIPER_FRELAY]: juniper,
  [Proto.JUNIPER_CHDLC]: juniper,
};

for (const id of [
  [Proto.VLAN, Proto.PBB, Proto.VNTAG, Proto.LLC, Proto.SNAP, Proto.MPLS, Proto.PSEUDOWIRE],
  [Proto.PPP, Proto.PPPoHDLC, Proto.PPP_WITH_DIRECTION, Proto.PPPoES, Proto.BRIDGED_LAN, Proto.CHDLC, Proto.MPoFR],
  [Proto.FABRICPATH, Proto.ARISTA, Proto.TTAG, Proto.CISCO_METADATA, Proto.ETAG, Proto.HSR, Proto.RTAG],
  [Proto.DSA_PREPENDED, Proto.NULL, Proto.LOOP, Proto.ENC, Proto.RADIOTAP, Proto.PRISM, Proto.PPI],
  [Proto.ATM_RFC1483, Proto.SUNATM, Proto.LANE_IEEE8023, Proto.GIGX],
].flat()) {
  LINK_HANDLERS[id] = holdsNothing;
}

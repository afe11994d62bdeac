import { Proto } from '../ids.ts';
import type { Protocol } from '../protocol.ts';
import { isSnapAt } from './llc.ts';

const LANE_CONTROL = 0xff00;
const GIGX_LONGEST_HEADER = 16;

/** By the low four bits of SunATM's first byte. Signalling and raw PDUs are not decoded. */
const SUN_TRAFFIC: Record<number, Proto> = { 1: Proto.LANE_IEEE8023, 2: Proto.ATM_RFC1483, 5: Proto.ILMI };

/** A byte of flags, the VPI and the VCI, before a reassembled PDU. */
export const sunAtm: Protocol = {
  id: Proto.SUNATM,
  minLength: 4,
  payload: (cursor) => cursor.skip(4, SUN_TRAFFIC[cursor.u8(0) & 0x0f] ?? Proto.UNKNOWN),
};

/** LAN Emulation: the sending client's ID, then a frame with no FCS. */
export const lane: Protocol = {
  id: Proto.LANE_IEEE8023,
  minLength: 2,
  payload: (cursor) => cursor.skip(2, cursor.u16(0) === LANE_CONTROL ? Proto.LANE_CONTROL : Proto.ETHER),
};

/** DEC's GIGAswitch header is not published, so the LLC/SNAP header after it is searched for. */
export const gigx: Protocol = {
  id: Proto.GIGX,
  minLength: 4,
  payload(cursor) {
    for (let length = 1; length <= GIGX_LONGEST_HEADER; length++) {
      if (isSnapAt(cursor, length)) return cursor.skip(length, Proto.ATM_RFC1483);
    }
    return Proto.UNKNOWN;
  },
};

import type { HeaderReader } from '../describe/header-reader.ts';
import { Proto } from '../ids.ts';
import type { Protocol } from '../protocol.ts';
import { isSnapAt } from './llc.ts';

const LANE_CONTROL = 0xff00;
const [ILMI_CIRCUIT, OAM_OR_RM] = [16, 8];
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

/** The protocol of a circuit that no rule names. */
export function defaultCircuitProtocol(circuit: number): Proto {
  return circuit < ILMI_CIRCUIT ? Proto.UNKNOWN : circuit === ILMI_CIRCUIT ? Proto.ILMI : Proto.ATM_RFC1483;
}

/** A cell on its own is taken for the first of its PDU. */
export const atmCell: Protocol = {
  id: Proto.ATM,
  minLength: 4,
  payload: (cursor) =>
    cursor.skip(4, cursor.u8(3) & OAM_OR_RM ? Proto.UNKNOWN : defaultCircuitProtocol(cursor.u32(0) >>> 4)),
};

export const aal5: Protocol = {
  id: Proto.ATM_AAL5,
  minLength: 4,
  payload(cursor) {
    const size = cursor.end - cursor.at - 4;
    const stated = cursor.missing === 0 && size >= 48 ? cursor.u16(size - 2) : 0;
    if (stated > 0 && stated <= size - 8) cursor.limit(4 + stated);
    return cursor.skip(4, defaultCircuitProtocol(cursor.u32(0) >>> 4));
  },
};

/** SNMP with no header before it. */
export const ilmi: Protocol = { id: Proto.ILMI, minLength: 0, payload: () => Proto.SNMP };

export function describeCellHeader(header: HeaderReader): void {
  header.bits('vpi', 0, 2, 0xfff0).bits('vci', 1, 3, 0x0ffff0).bits('payloadType', 3, 1, 0x0e).flag('clp', 3, 1);
}

export function describeSunAtm(header: HeaderReader): void {
  header.number('vpi', 1).number('vci', 2, 2).bits('traffic', 0, 1, 0x0f).flag('sent', 0, 0x80);
}

export function describeLane(header: HeaderReader): void {
  header.number('client', 0, 2);
}

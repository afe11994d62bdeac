// Application messages have no payload: the whole message is the header.
import { Proto } from '../ids.ts';
import type { Cursor, Protocol } from '../protocol.ts';

const BER_SEQUENCE = 0x30;

function skipMessage(cursor: Cursor): Proto {
  return cursor.missing > 0 ? Proto.TRUNCATED : cursor.skip(cursor.end - cursor.at, Proto.UNKNOWN);
}

export const dns: Protocol = { id: Proto.DNS, minLength: 12, payload: skipMessage };

/** The length before a DNS message on TCP. */
export const dnsStream: Protocol = { id: Proto.DNS_STREAM, minLength: 2, payload: (c) => c.skip(2, Proto.DNS) };

export const snmp: Protocol = {
  id: Proto.SNMP,
  minLength: 2,
  payload: (cursor) => (cursor.u8(0) === BER_SEQUENCE ? skipMessage(cursor) : Proto.UNKNOWN),
};

import type { HeaderReader } from '../describe/header-reader.ts';
import { Proto } from '../ids.ts';
import type { Protocol } from '../protocol.ts';

/** The common header. The chunks, which hold the user's data, are its payload. */
export const sctp: Protocol = { id: Proto.SCTP, minLength: 12, payload: (cursor) => cursor.skip(12, Proto.UNKNOWN) };

const CHUNKS = [
  'DATA',
  'INIT',
  'INIT-ACK',
  'SACK',
  'HEARTBEAT',
  'HEARTBEAT-ACK',
  'ABORT',
  'SHUTDOWN',
  'SHUTDOWN-ACK',
  'ERROR',
  'COOKIE-ECHO',
  'COOKIE-ACK',
  'ECNE',
  'CWR',
  'SHUTDOWN-COMPLETE',
  'AUTH',
];
const [DATA, INIT, INIT_ACK, SACK] = [0, 1, 2, 3];

export function describeSctp(header: HeaderReader): void {
  header.number('sport', 0, 2).number('dport', 2, 2).number('verificationTag', 4, 4).number('checksum', 8, 4);
  for (let at = 12; header.has(at + 4) && header.read(at + 2, 2) >= 4; at += (header.read(at + 2, 2) + 3) & ~3) {
    const chunk = header.part(at, header.read(at + 2, 2));
    const type = chunk.named('type', 0, 1, CHUNKS).number('length', 2, 2).read(0);
    if (type === DATA) chunk.number('tsn', 4, 4).number('stream', 8, 2).number('payloadProtocol', 12, 4);
    if (type === INIT || type === INIT_ACK) chunk.number('tag', 4, 4).number('window', 8, 4).number('tsn', 16, 4);
    if (type === SACK) chunk.number('tsn', 4, 4).number('window', 8, 4);
    header.add('chunks', chunk.fields);
  }
}

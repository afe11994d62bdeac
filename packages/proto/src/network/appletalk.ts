import type { HeaderReader } from '../describe/header-reader.ts';
import { Proto } from '../ids.ts';
import type { Protocol } from '../protocol.ts';

/** The long header of the Datagram Delivery Protocol. */
export const appleTalk: Protocol = { id: Proto.APPLETALK, minLength: 13, payload: (c) => c.skip(13, Proto.UNKNOWN) };

const TYPES = { 1: 'RTMP', 2: 'NBP', 3: 'ATP', 4: 'AEP', 5: 'RTMP-request', 6: 'ZIP', 7: 'ADSP' };

export function describeAppleTalk(header: HeaderReader): void {
  header.number('srcNetwork', 6, 2).number('srcNode', 9).number('srcSocket', 11);
  header.number('dstNetwork', 4, 2).number('dstNode', 8).number('dstSocket', 10);
  header.named('type', 12, 1, TYPES).bits('length', 0, 2, 0x03ff).bits('hops', 0, 1, 0x3c);
}

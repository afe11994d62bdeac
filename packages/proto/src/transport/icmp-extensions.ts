// The objects that may follow the packet that an ICMP or ICMPv6 error quotes (RFC 4884).
import { internetChecksum } from '../checksum.ts';
import type { HeaderReader } from '../describe/header-reader.ts';
import { describeLabels } from '../link/mpls.ts';

const [LABEL_STACK, INTERFACE] = [1, 2];
const LEGACY_QUOTE_LENGTH = 128;

/** `quoted` is the length that the message states for its quotation, or 0. */
export function describeExtensions(message: HeaderReader, quoted: number): void {
  let at = 8 + (quoted || LEGACY_QUOTE_LENGTH);
  if (!message.has(at + 8) || message.read(at) >> 4 !== 2) return;
  // Routers older than the RFC state no length, so only the checksum shows that these are extensions.
  if (quoted === 0 && internetChecksum(message.bytes.subarray(at)) !== 0) return;
  for (at += 4; message.has(at + 4) && message.read(at, 2) >= 4; at += message.read(at, 2)) {
    const object = message.part(at, message.read(at, 2));
    const kind = object.named('class', 2, 1, { 1: 'MPLS', 2: 'interface' }).number('subtype', 3).read(2);
    if (kind === LABEL_STACK) describeLabels(object, 4);
    else if (kind === INTERFACE) describeInterface(object);
    else object.hex('data', 4);
    message.add('extensions', object.fields);
  }
}

/** RFC 5837: the subtype's bits say which parts follow. */
function describeInterface(object: HeaderReader): void {
  const parts = object.bits('role', 3, 1, 0xc0).read(3);
  let at = 4;
  if (parts & 8) object.number('index', (at += 4) - 4, 4);
  if (parts & 4) {
    const size = object.read(at, 2) === 1 ? 4 : 16;
    object.address('address', at + 4, size);
    at += 4 + size;
  }
  if (parts & 2) {
    object.name('name', at + 1, Math.max(object.read(at) - 1, 0));
    at += object.read(at);
  }
  if (parts & 1) object.number('mtu', at, 4);
}

import { parseAddress } from '@coral/base';
import { Proto, type Fields, type Packet } from '@coral/proto';
import type { Survey } from '../survey.ts';

const SECTIONS = ['questions', 'answers', 'authorities', 'additionals'];

/** The questions and records of a packet's DNS message. */
export function dnsRecords(packet: Packet, { layers }: Survey): Fields[] {
  if (layers.indexOf(Proto.DNS) < 0) return [];
  const { fields } = packet.headers()[layers.count - 1];
  return SECTIONS.flatMap((name) => (fields[name] ?? []) as Fields[]);
}

/** Visits the addresses in a surveyed packet's headers and options, in ARP, and in DNS records. */
export function visitAddresses(
  packet: Packet,
  survey: Survey,
  visit: (bytes: Uint8Array, at: number, size: number) => void,
): void {
  const { addresses } = survey.findings;
  for (let n = 0; n < addresses.count; n++) {
    const { at, size, length } = addresses.items[n];
    if (length === size) visit(packet.batch.bytes, at, size);
  }
  const last: Proto = survey.layers.protocol[survey.layers.count - 1];
  if (last !== Proto.DNS && last !== Proto.ARP && last !== Proto.REVARP) return;
  const arp = last === Proto.DNS ? {} : packet.headers()[survey.layers.count - 1].fields;
  for (const text of [arp.sender, arp.target, ...dnsRecords(packet, survey).map(({ address }) => address)]) {
    const address = typeof text === 'string' ? parseAddress(text) : undefined;
    if (address) visit(address, 0, address.length);
  }
}

import { formatTime } from '@coral/base';
import type { Packet } from '../packet.ts';
import { formatSubinterface } from '../subinterface.ts';
import { formatHeaders, visibleParts, type PrintOptions } from './format-headers.ts';

/** A line that says where and when the packet was seen, then its headers, then an empty line. */
export function packetAsText(packet: Packet, number: number, options: PrintOptions): string {
  const where = `iface=${packet.iface}[${formatSubinterface(packet.subinterface)}] time=${formatTime(packet.time, 9)}`;
  return `packet ${number} ${where} length=${packet.wire} captured=${packet.captured}\n${formatHeaders(packet, options)}\n`;
}

/** One line of JSON. `data` is what no header describes, in hex. */
export function packetAsJson(packet: Packet, number: number, options: PrintOptions): string {
  const { headers, data, hello } = visibleParts(packet, options);
  const where = {
    iface: packet.iface,
    subinterface: formatSubinterface(packet.subinterface),
    time: formatTime(packet.time, 9),
  };
  const sizes = { length: packet.wire, captured: packet.captured };
  return `${JSON.stringify({ packet: number, ...where, ...sizes, headers, hello, data: Buffer.from(data).toString('hex') })}\n`;
}

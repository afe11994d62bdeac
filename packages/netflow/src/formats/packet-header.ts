import { decodeIp, IpColumns, PacketBatch, PacketKind, type Proto } from '@coral/proto';
import type { FlowRecord } from '../record.ts';

let scratch: { batch: PacketBatch; ip: IpColumns } | undefined;

/** Makes a record of one sampled packet, by the rules for a packet in a trace. False if it is not IP. */
export function readPacketHeader(
  view: DataView,
  at: number,
  captured: number,
  wire: number,
  protocol: Proto,
  record: FlowRecord,
): boolean {
  const { batch, ip } = (scratch ??= { batch: new PacketBatch(1), ip: new IpColumns(1) });
  if (batch.view !== view) {
    batch.reset(new Uint8Array(view.buffer, view.byteOffset, view.byteLength));
    batch.view = view;
  }
  batch.count = 1;
  batch.offset[0] = at;
  batch.captured[0] = captured;
  batch.wire[0] = wire;
  batch.protocol[0] = protocol;
  decodeIp(batch, ip);
  const header = ip.ipOffset[0];
  if (ip.kind[0] === PacketKind.IPV4) record.setAddresses(4, view, header + 12, header + 16);
  else if (ip.kind[0] === PacketKind.IPV6) record.setAddresses(6, view, header + 8, header + 24);
  else return false;
  record.protocol = ip.protocol[0];
  record.ok = ip.portsOk[0];
  record.sport = ip.ports[0] >>> 16;
  record.dport = ip.ports[0] & 0xffff;
  record.packets = 1;
  record.bytes = ip.ipLength[0];
  return true;
}

import { decodeIp, IpColumns, PacketBatch, PacketKind, type Proto } from '@coral/proto';
import { circuitOf } from '@coral/proto/internal';
import { TCP } from '../protocols.ts';
import type { FlowRecord } from '../record.ts';
import type { RecordValues } from '../values/record-values.ts';

const TCP_FLAGS_AT = 13;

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
  if (record.values) readHeaderValues(view, ip, at + captured, record.values);
  return true;
}

function readHeaderValues(view: DataView, ip: IpColumns, end: number, values: RecordValues): void {
  const [header, length, transport] = [ip.ipOffset[0], ip.ipLength[0], ip.transportOffset[0]];
  const isIpv4 = ip.kind[0] === PacketKind.IPV4;
  const ttl = view.getUint8(header + (isIpv4 ? 8 : 7));
  values.set('tos', (view.getUint16(header) >> (isIpv4 ? 0 : 4)) & 0xff);
  values.set('ttl_min', ttl);
  values.set('ttl_max', ttl);
  values.set('len_min', length);
  values.set('len_max', length);
  const flags = transport + TCP_FLAGS_AT;
  const hasFlags = ip.protocol[0] === TCP && transport >= 0 && flags < Math.min(end, header + length);
  if (hasFlags) values.set('tcp_flags', view.getUint8(flags));
  const vlan = ip.subinterface[0];
  if (vlan > 0 && circuitOf(vlan) < 0) values.set('vlan', vlan);
}

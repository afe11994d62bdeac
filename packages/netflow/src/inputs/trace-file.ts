import { countOf, formatIpv4, formatIpv6, groupDigits } from '@coral/base/internal';
import type { Input } from '@coral/io';
import { decodeIp, IpColumns, PacketKind } from '@coral/proto';
import { openTrace } from '@coral/trace';
import { looksLikeExport } from '../formats/framing.ts';
import { UDP } from '../protocols.ts';
import type { Destination } from './flow-input.ts';
import { fragmentAt, Reassembler } from './fragments.ts';

const UDP_HEADER = 8;
const MAX_CHANNELS = 1 << 16;

/** A packet trace. Export datagrams are told by their content, on any UDP port. */
export async function* readTraceFile(input: Input, { decoder, onArrival, log }: Destination): AsyncGenerator<void> {
  const ip = new IpColumns();
  const fragments = new Reassembler();
  /** Each sender and port that has carried an export datagram. What else comes that way is a damaged one. */
  const channels = new Set<string>();
  let [packets, datagrams] = [0, 0];
  decoder.problems.place = () => `${input.name}, packet ${groupDigits(packets)}`;

  const readUdp = (view: DataView, udp: number, limit: number, sender: string, arrival: number): void => {
    if (udp < 0 || udp + UDP_HEADER > limit) return;
    const [start, length] = [udp + UDP_HEADER, view.getUint16(udp + 4) - UDP_HEADER];
    const end = Math.min(limit, start + length);
    const channel = `${sender} ${view.getUint16(udp + 2)}`;
    if (!channels.has(channel) && !looksLikeExport(view, start, end, length)) return;
    if (channels.size < MAX_CHANNELS) channels.add(channel);
    datagrams++;
    onArrival(arrival);
    decoder.decodeAt(view, start, end, sender, arrival, view.getUint16(udp));
  };

  for await (const batch of await openTrace(input, { log })) {
    const { view, bytes } = batch;
    decodeIp(batch, ip);
    for (let i = 0; i < batch.count; i++) {
      packets++;
      if (ip.kind[i] < PacketKind.IPV4 || ip.protocol[i] !== UDP) continue;
      const header = ip.ipOffset[i];
      const end = Math.min(batch.offset[i] + batch.captured[i], header + ip.ipLength[i]);
      const sender = ip.kind[i] === PacketKind.IPV4 ? formatIpv4(bytes, header + 12) : formatIpv6(bytes, header + 8);
      const arrival = 1000 * batch.seconds[i] + Math.floor(batch.nanos[i] / 1000) / 1000;
      const fragment = fragmentAt(view, header, end);
      const whole = fragment && fragments.add(sender, fragment, arrival);
      if (whole) readUdp(new DataView(whole.buffer, whole.byteOffset, whole.length), 0, whole.length, sender, arrival);
      else if (!fragment) readUdp(view, ip.transportOffset[i], end, sender, arrival);
    }
    yield;
  }
  if (datagrams === 0)
    log.warn(
      `${input.name}: found no NetFlow, IPFIX or sFlow in ${countOf(packets, 'packet')}; crl_flow counts the packets themselves`,
    );
  else log.info(`${input.name}: ${countOf(datagrams, 'export datagram')} among ${countOf(packets, 'packet')}`);
}

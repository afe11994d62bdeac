// sFlow version 5 (sflow.org/sflow_version_5.txt).
import { formatIpv4, formatIpv6 } from '@coral/base/internal';
import { Proto } from '@coral/proto';
import type { Origin } from '../../exporters/exporter.ts';
import { isIcmp } from '../../protocols.ts';
import type { FlowRecord, RecordSink } from '../../record.ts';
import { readPacketHeader } from '../packet-header.ts';
import { readCounterSample } from './counter-sample.ts';
import { ADDRESS_SIZES, endOfItem } from './items.ts';
import { countDrops } from './sample-drops.ts';
import { readSampleValues } from './sample-values.ts';

const [FLOW_SAMPLE, COUNTER_SAMPLE, EXPANDED_FLOW_SAMPLE, EXPANDED_COUNTER_SAMPLE] = [1, 2, 3, 4];
const [RAW_HEADER, SAMPLED_IPV4, SAMPLED_IPV6] = [1, 3, 4];

const HEADER_PROTOCOLS: Record<number, Proto | undefined> = {
  1: Proto.ETHER,
  3: Proto.TOKEN_RING,
  4: Proto.FDDI,
  5: Proto.MPoFR,
  7: Proto.PPP,
  9: Proto.ATM_RFC1483,
  11: Proto.IPv4,
  12: Proto.IPv6,
  13: Proto.MPLS,
  14: Proto.UoPOS,
  15: Proto.IEEE80211,
};

export function isSflow(view: DataView, at: number, end: number): boolean {
  return at + 8 <= end && view.getUint32(at) === 5 && view.getUint32(at + 4) < ADDRESS_SIZES.length;
}

/** Where the samples begin. The word before them is their number. */
export function sflowSamplesAt(view: DataView, start: number): number {
  return start + 24 + ADDRESS_SIZES[view.getUint32(start + 4)];
}

/** The agent's own address, unless it is one that any host might give. */
export function agentOf(view: DataView, start: number, end: number): string | undefined {
  const size = ADDRESS_SIZES[view.getUint32(start + 4)];
  if (size === 0 || start + 8 + size > end) return undefined;
  const bytes = new Uint8Array(view.buffer, view.byteOffset + start + 8, size);
  if (size === 4) return bytes[0] === 0 || bytes[0] === 127 ? undefined : formatIpv4(bytes);
  const address = formatIpv6(bytes);
  return address === '::' || address === '::1' ? undefined : address;
}

/** sFlow carries no date, so its samples take the time of `arrival`, or else the agent's uptime. */
export function decodeSflow(
  view: DataView,
  start: number,
  end: number,
  { exporter, sender, port, arrival }: Origin,
  record: FlowRecord,
  sink: RecordSink,
): void {
  let at = sflowSamplesAt(view, start);
  if (at > end) return exporter.count('malformed');
  // Two sites may give their agents the same private address, so the sender is part of the key.
  let agent = sender;
  for (let word = start + 8; word < at - 12; word += 4) agent += ` ${view.getUint32(word)}`;
  const stream = exporter.stream(0, agent, port, arrival);
  if (!stream) return;
  const sequence = view.getUint32(at - 12);
  stream.begin(sequence);
  exporter.count('lostDatagrams', stream.end(sequence, 1));

  const time = arrival ?? view.getUint32(at - 8);
  let isWhole = true;
  for (let left = view.getUint32(at - 4); left > 0; left--) {
    const next = endOfItem(view, at, end);
    if (next > end) return exporter.count('malformed');
    const tag = view.getUint32(at);
    if (tag === FLOW_SAMPLE || tag === EXPANDED_FLOW_SAMPLE) {
      const { values } = record;
      const records = at + (tag === FLOW_SAMPLE ? 40 : 52);
      values?.begin(exporter.address);
      const found = readSample(view, records, next, record);
      const rateAt = at + (tag === FLOW_SAMPLE ? 16 : 20);
      if (found !== 'malformed') {
        const source = view.getUint32(rateAt - 4) + (tag === FLOW_SAMPLE ? 0 : 2 ** 32 * view.getUint32(at + 12));
        countDrops(exporter, stream.domain, source, view.getUint32(at + 8), view.getUint32(rateAt + 8));
      }
      if (found === 'malformed') isWhole = false;
      else if (found === 'notIp') exporter.count(found);
      else {
        record.exporter = exporter;
        record.rate = view.getUint32(rateAt);
        record.exported = Math.floor(time);
        record.setTimes(record.exported, record.exported, 1000 * Math.min(999, Math.round(1000 * (time % 1))));
        if (values) readSampleValues(view, records, next, tag === EXPANDED_FLOW_SAMPLE, values);
        values?.end(record.protocol);
        sink(record);
      }
    } else if (tag === COUNTER_SAMPLE || tag === EXPANDED_COUNTER_SAMPLE) {
      readCounterSample(view, at, next, tag === EXPANDED_COUNTER_SAMPLE, exporter);
    }
    at = next;
  }
  if (!isWhole) exporter.count('malformed');
}

/** A sample may describe its packet several ways. The packet's own header is the best. */
function readSample(view: DataView, at: number, end: number, record: FlowRecord): 'flow' | 'notIp' | 'malformed' {
  if (at > end) return 'malformed';
  let found = false;
  for (let left = view.getUint32(at - 4); left > 0; left--) {
    const next = endOfItem(view, at, end);
    if (next > end) return found ? 'flow' : 'malformed';
    const tag = view.getUint32(at);
    if (tag === RAW_HEADER && readRawHeader(view, at + 8, next, record)) return 'flow';
    if (tag === SAMPLED_IPV4 || tag === SAMPLED_IPV6) {
      found ||= readSampledIp(view, at + 8, next, tag === SAMPLED_IPV4 ? 4 : 6, record);
    }
    at = next;
  }
  return found ? 'flow' : 'notIp';
}

function readRawHeader(view: DataView, at: number, end: number, record: FlowRecord): boolean {
  const protocol = at + 16 <= end ? HEADER_PROTOCOLS[view.getUint32(at)] : undefined;
  if (protocol === undefined) return false;
  const wire = Math.max(0, view.getUint32(at + 4) - view.getUint32(at + 8));
  return readPacketHeader(view, at + 16, Math.min(view.getUint32(at + 12), end - at - 16), wire, protocol, record);
}

function readSampledIp(view: DataView, at: number, end: number, family: 4 | 6, record: FlowRecord): boolean {
  const size = family === 4 ? 4 : 16;
  const ports = at + 8 + 2 * size;
  if (ports + 8 > end) return false;
  const [protocol, sport, dport] = [view.getUint8(at + 7), view.getUint16(ports + 2), view.getUint16(ports + 6)];
  record.setAddresses(family, view, at + 8, at + 8 + size);
  if (isIcmp(protocol) && dport <= 0xff) record.setIcmp(protocol, (sport << 8) | dport);
  else record.setTransport(protocol, sport, dport);
  record.packets = 1;
  record.bytes = view.getUint32(at);
  const { values } = record;
  values?.set('len_min', record.bytes);
  values?.set('len_max', record.bytes);
  if (ports + 12 <= end) values?.set('tcp_flags', view.getUint8(ports + 11));
  if (ports + 16 <= end) values?.set('tos', view.getUint8(ports + 15));
  return true;
}

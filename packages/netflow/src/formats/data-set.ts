// The records of NetFlow 9 and IPFIX, read through a template.
import { Proto } from '@coral/proto';
import type { Domain, Exporter } from '../exporter.ts';
import { ICMP, isIcmp, UDP, type FlowRecord, type RecordSink } from '../record.ts';
import { EVERYTHING, interfaceScope } from '../sampling.ts';
import { Element } from './elements.ts';
import { readPacketHeader } from './packet-header.ts';
import { readTimes, type Clock } from './record-times.ts';
import { unsigned, type Field, type Roles, type Template } from './template.ts';

export interface DataSet extends Clock {
  readonly exporter: Exporter;
  readonly domain: Domain;
  readonly view: DataView;
  readonly start: number;
  readonly end: number;
}

/** Passes on a set's flows, or notes its options. Returns the number of records, or NaN if the last is cut. */
export function readDataSet(set: DataSet, template: Template, record: FlowRecord, sink: RecordSink): number {
  const { view, end } = set;
  let count = 0;
  for (let at = set.start; at + template.minLength <= end; count++) {
    const next = template.locate(view, at, end);
    if (next > end) return NaN;
    if (template.isOptions) readOptions(set, at, template.roles);
    else readFlow(set, at, template, record, sink);
    at = next;
  }
  return count;
}

function readOptions({ view, exporter, domain }: DataSet, at: number, roles: Roles): void {
  domain.bootTime = unsigned(view, at, roles.bootTime) || domain.bootTime;
  const rate = statedRate(view, at, roles);
  if (rate === 0) return;
  const input = unsigned(view, at, roles.input);
  const scope = unsigned(view, at, roles.sampler, input > 0 ? interfaceScope(input) : EVERYTHING);
  if (!domain.rates.has(scope) && !exporter.admit('samplerLimit')) return;
  domain.rates.set(scope, rate);
  // A rate for everything means everything in its own domain, unless it comes from the exporter's domain for options.
  if (scope !== EVERYTHING || [...domain.templates.values()].every((it) => it.isOptions))
    exporter.rates.set(scope, rate);
}

/** The sampling rate in a record's own fields, or 0. */
function statedRate(view: DataView, at: number, roles: Roles): number {
  const { probability } = roles;
  const population = unsigned(view, at, roles.population);
  const taken = unsigned(view, at, roles.taken);
  let rate = unsigned(view, at, roles.interval) || unsigned(view, at, roles.oldInterval);
  if (rate === 0 && population > 0) rate = population / (unsigned(view, at, roles.size) || 1);
  if (rate === 0 && taken > 0) rate = roles.space.length > 0 ? 1 + unsigned(view, at, roles.space) / taken : taken;
  if (rate === 0 && probability.length > 0) {
    rate =
      1 /
      (probability.length === 4 ? view.getFloat32(at + probability.offset) : view.getFloat64(at + probability.offset));
  }
  return rate >= 1 && rate < Infinity ? rate : 0;
}

function readFlow(set: DataSet, at: number, template: Template, record: FlowRecord, sink: RecordSink): void {
  const { view, exporter } = set;
  const { roles } = template;
  record.exporter = exporter;
  record.exported = set.exported;
  // Without these fields, all of a set's records have the rate of its first.
  if (at === set.start || template.hasRate || roles.sampler.length > 0 || exporter.rates.hasInterfaces)
    readRate(set, at, template, record);
  if (!template.plain?.read(view, at, set.uptime, record) && !readGeneral(set, at, roles, record))
    return exporter.count('notIp');
  sink(record);
  if (!template.hasReverse) return;
  const packets = unsigned(view, at, roles.reversePackets);
  const bytes = unsigned(view, at, roles.reverseBytes);
  if (packets + bytes === 0) return;
  record.reverse(packets, bytes);
  sink(record);
}

function readGeneral(set: DataSet, at: number, roles: Roles, record: FlowRecord): boolean {
  const { view } = set;
  if (readAddresses(view, at, roles, record)) {
    readTransport(view, at, roles, record);
    readCounts(view, at, roles, record);
  } else if (!readSection(view, at, roles, record)) return false;
  readTimes(view, at, roles, set, set.domain.bootTime, record);
  return true;
}

function readRate(
  { view, exporter, domain }: DataSet,
  at: number,
  { roles, hasRate }: Template,
  record: FlowRecord,
): void {
  const sampler = unsigned(view, at, roles.sampler, -1);
  const input = exporter.rates.hasInterfaces ? unsigned(view, at, roles.input, -1) : -1;
  const stated = hasRate ? statedRate(view, at, roles) : 0;
  record.rate = stated || domain.rates.find(sampler, input) || exporter.rates.find(sampler, input);
  record.namesSampler = sampler > 0;
}

function placeOf(at: number, { offset, length }: Field): number {
  return length > 0 ? at + offset : -1;
}

function readAddresses(view: DataView, at: number, roles: Roles, record: FlowRecord): boolean {
  const has4 = roles.src4.length + roles.dst4.length > 0;
  if (roles.src6.length + roles.dst6.length > 0) {
    record.setAddresses(6, view, placeOf(at, roles.src6), placeOf(at, roles.dst6));
    if (!has4) return true;
    // A template for both families leaves the other one's addresses at zero.
    const isZero4 = unsigned(view, at, roles.src4) + unsigned(view, at, roles.dst4) === 0;
    if ((isZero4 || unsigned(view, at, roles.ipVersion) === 6) && record.words.some((word) => word !== 0)) return true;
  }
  if (has4) record.setAddresses(4, view, placeOf(at, roles.src4), placeOf(at, roles.dst4));
  return has4;
}

function readTransport(view: DataView, at: number, roles: Roles, record: FlowRecord): void {
  const protocol = unsigned(view, at, roles.protocol) & 0xff;
  if (isIcmp(protocol)) {
    const [type, code] = protocol === ICMP ? [roles.icmpType4, roles.icmpCode4] : [roles.icmpType6, roles.icmpCode6];
    const both = unsigned(view, at, roles.icmp4) || unsigned(view, at, roles.icmp6);
    if (both > 0) return record.setIcmp(protocol, both);
    if (type.length > 0)
      return record.setIcmp(protocol, (unsigned(view, at, type) << 8) | (unsigned(view, at, code) & 0xff));
  }
  const hasUdpPorts = protocol === UDP && roles.udpSport.length > 0;
  const sport = unsigned(view, at, hasUdpPorts ? roles.udpSport : roles.sport);
  const dport = unsigned(view, at, hasUdpPorts ? roles.udpDport : roles.dport);
  record.setTransport(protocol, sport & 0xffff, dport & 0xffff);
}

function readCounts(view: DataView, at: number, roles: Roles, record: FlowRecord): void {
  record.packets = unsigned(view, at, roles.packets);
  record.bytes = unsigned(view, at, roles.bytes);
  if (record.packets + record.bytes > 0) return;
  // A flow that was metered on its way out may have only these counts, and a single packet only its length.
  const length = unsigned(view, at, roles.ipLength);
  record.packets = unsigned(view, at, roles.postPackets) || Math.sign(length);
  record.bytes = unsigned(view, at, roles.postBytes) || length;
}

/** A packet report (PSAMP) carries the start of one packet in place of a flow's key. */
function readSection(view: DataView, at: number, { section, frameSize }: Roles, record: FlowRecord): boolean {
  const protocol = section.element === Element.dataLinkFrameSection ? Proto.ETHER : Proto.RAW_IP;
  const wire = unsigned(view, at, frameSize);
  return section.length > 0 && readPacketHeader(view, at + section.offset, section.length, wire, protocol, record);
}

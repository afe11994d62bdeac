// The records of NetFlow 9 and IPFIX, read through a template.
import { Proto } from '@coral/proto';
import { FirewallEvent, type Counts } from '../../exporters/connections.ts';
import { ICMP, ICMP6, isIcmp, TCP, UDP } from '../../protocols.ts';
import { passBothDirections, type FlowRecord, type RecordSink } from '../../record.ts';
import { textCell } from '../../values/record-values.ts';
import { readPacketHeader } from '../packet-header.ts';
import type { DataSet } from './data-set.ts';
import { Element } from './elements.ts';
import type { PlainRecords } from './plain-records.ts';
import { readAnnouncedRate, readRate } from './record-rates.ts';
import { readTimes } from './record-times.ts';
import type { Roles } from './roles.ts';
import { unsigned, type Field } from './template-field.ts';
import type { Template } from './template.ts';

const IPV6_HEADER = 40;

/** Passes on a set's flows, or notes its options. Returns the number of records, or NaN if the last is cut. */
export function readDataSet(set: DataSet, template: Template, record: FlowRecord, sink: RecordSink): number {
  const { view, end } = set;
  if (template.plain && isRoutine(set, template)) return readRoutineSet(set, template, template.plain, record, sink);
  let count = 0;
  for (let at = set.start; at + template.minLength <= end; count++) {
    const next = template.locate(view, at, end);
    if (next > end) return NaN;
    if (template.isOptions) readOptions(set, at, template);
    else readFlow(set, at, template, record, sink);
    at = next;
  }
  return count;
}

/** Each of its records is one flow, with no optional fields, and all have one rate. */
function isRoutine({ exporter }: DataSet, template: Template): boolean {
  const hasOneRate = !template.hasRate && template.roles.sampler.length === 0 && !exporter.rates.hasInterfaces;
  return hasOneRate && !template.isOptions && !template.hasReverse && !template.repeatsUpdates && !template.optional;
}

/** The usual case, in a loop that is small enough to be compiled as one piece. */
function readRoutineSet(
  set: DataSet,
  template: Template,
  plain: PlainRecords,
  record: FlowRecord,
  sink: RecordSink,
): number {
  const { view, start, exporter, exported, uptime } = set;
  const { minLength } = template;
  const count = Math.floor((set.end - start) / minLength);
  readRate(set, start, template, record);
  record.exporter = exporter;
  for (let n = 0, at = start; n < count; n++, at += minLength) {
    record.exported = exported;
    if (plain.read(view, at, uptime, record)) sink(record);
    else readFlow(set, at, template, record, sink);
  }
  return count;
}

function readOptions(set: DataSet, at: number, { roles, names }: Template): void {
  const bootTime = unsigned(set.view, at, roles.bootTime);
  if (bootTime > 0) set.stream.ownBootTime = set.stream.domain.bootTime = bootTime;
  readAnnouncedRate(set, at, roles);
  if (roles.described.length > 0) readInterface(set, at, roles);
  names?.readOptions(set.view, at, set.exporter);
}

function readInterface({ view, exporter }: DataSet, at: number, roles: Roles): void {
  const textOf = ({ offset, length }: Field): string | undefined => textCell(view, at + offset, length);
  const [name, description] = [textOf(roles.interfaceName), textOf(roles.interfaceDescription)];
  exporter.describeInterface({ index: unsigned(view, at, roles.described), name, description });
}

function readFlow(set: DataSet, at: number, template: Template, record: FlowRecord, sink: RecordSink): void {
  const { view, exporter } = set;
  const { roles } = template;
  record.exporter = exporter;
  record.exported = set.exported;
  const { values } = record;
  values?.begin(exporter.address);
  // Without these fields, all of a set's records have the rate of its first.
  if (at === set.start || template.hasRate || roles.sampler.length > 0 || exporter.rates.hasInterfaces)
    readRate(set, at, template, record);
  if (!template.plain?.read(view, at, set.uptime, record) && !readGeneral(set, at, template, record))
    return exporter.count('notIp');
  if (values) {
    template.optional?.read(view, at, values, record.packets, unsigned(view, at, roles.reversePackets));
    template.names?.read(view, at, record, values);
    values.end(record.protocol);
  }
  if (template.repeatsUpdates) return passFirewallEvent(view, at, roles, record, sink);
  sink(record);
  if (!template.hasReverse) return;
  const packets = unsigned(view, at, roles.reversePackets);
  const bytes = unsigned(view, at, roles.reverseBytes);
  if (packets + bytes === 0) return;
  record.reverse(packets, bytes);
  sink(record);
}

function passFirewallEvent(view: DataView, at: number, roles: Roles, record: FlowRecord, sink: RecordSink): void {
  const valueOf = (field: Field): number => unsigned(view, at, field);
  const counts: Counts = [record.packets, record.bytes, valueOf(roles.reversePackets), valueOf(roles.reverseBytes)];
  record.exporter.connections.countOnce(record, valueOf(roles.event), valueOf(roles.connection), counts);
  passBothDirections(record, counts, sink);
}

function readGeneral(set: DataSet, at: number, { roles, hasCounts }: Template, record: FlowRecord): boolean {
  const { view } = set;
  if (readAddresses(view, at, roles, record)) {
    readTransport(view, at, roles, record);
    readCounts(view, at, roles, record);
    if (record.bytes === 0 && record.packets <= 1) readLoneLength(view, at, roles, record);
    // A connection's counts come after the news of its creation.
    if (!hasCounts && record.packets === 0 && unsigned(view, at, roles.event) !== (FirewallEvent.CREATED as number))
      set.exporter.count('noCounts');
  } else if (!readSection(view, at, roles, record)) return false;
  readTimes(view, at, roles, set, set.stream.bootTime, record);
  return true;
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

/** With no protocol field, the fields that only one protocol has tell which it is. */
function impliedProtocol(view: DataView, at: number, roles: Roles, family: 4 | 6): number {
  const isSet = (...fields: Field[]): boolean => fields.some((field) => unsigned(view, at, field) > 0);
  const icmpFields = [roles.icmp4, roles.icmp6, roles.icmpType4];
  const icmp = family === 4 ? ICMP : ICMP6;
  if (isSet(...icmpFields)) return icmp;
  if (isSet(roles.udpSport, roles.udpDport)) return UDP;
  if (isSet(roles.sport, roles.dport)) return roles.dport.element === (Element.tcpDestinationPort as number) ? TCP : 0;
  // An echo reply's type and code are both 0.
  return icmpFields.some(({ length }) => length > 0) ? icmp : 0;
}

function readTransport(view: DataView, at: number, roles: Roles, record: FlowRecord): void {
  const protocol =
    roles.protocol.length > 0
      ? unsigned(view, at, roles.protocol) & 0xff
      : impliedProtocol(view, at, roles, record.family);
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
  // A flow that was metered on its way out may have only these counts.
  record.packets = unsigned(view, at, roles.postPackets);
  record.bytes = unsigned(view, at, roles.postBytes);
}

/** A report of one packet with key fields has no counts, but a length, or the packet's header, or its frame's size. */
function readLoneLength(view: DataView, at: number, roles: Roles, record: FlowRecord): void {
  let length = unsigned(view, at, roles.ipLength);
  if (length === 0 && record.family === 6 && roles.payloadLength6.length > 0)
    length = IPV6_HEADER + unsigned(view, at, roles.payloadLength6);
  if (length === 0 && readSection(view, at, roles, record)) {
    length = record.bytes;
    // The header may be cut before its ports, so a whole key in the fields is the better one.
    if (roles.protocol.length > 0 && roles.dport.length > 0 && record.ok === 0) readTransport(view, at, roles, record);
  }
  record.bytes = length || unsigned(view, at, roles.frameSize);
  if (record.bytes > 0) record.packets = 1;
}

/** A packet report (PSAMP) carries the start of one packet in place of a flow's key. */
function readSection(view: DataView, at: number, { section, frameSize }: Roles, record: FlowRecord): boolean {
  const protocol = section.element === Element.dataLinkFrameSection ? Proto.ETHER : Proto.RAW_IP;
  const wire = unsigned(view, at, frameSize);
  return section.length > 0 && readPacketHeader(view, at + section.offset, section.length, wire, protocol, record);
}

import { Element, REVERSE } from './elements.ts';
import { PlainRecords } from './plain-records.ts';

const VARIABLE_LENGTH = 0xffff;

export interface FieldSpecifier {
  readonly element: number;
  readonly length: number;
}

/** Where a field lies in the record at hand. The length of one that the template lacks is 0. */
export interface Field {
  readonly element: number;
  offset: number;
  length: number;
}

const ABSENT: Field = { element: 0, offset: 0, length: 0 };
const INTEGER = [1, 2, 3, 4, 5, 6, 7, 8];

/** The value of an unsigned field of up to 8 bytes, or `otherwise` where there is none. */
export function unsigned(view: DataView, record: number, { offset, length }: Field, otherwise = 0): number {
  if (length === 0) return otherwise;
  const at = record + offset;
  if (length === 4) return view.getUint32(at);
  if (length === 2) return view.getUint16(at);
  if (length === 8) return view.getUint32(at) * 2 ** 32 + view.getUint32(at + 4);
  let value = 0;
  for (let n = 0; n < length; n++) value = value * 256 + view.getUint8(at + n);
  return value;
}

function has(...some: Field[]): boolean {
  return some.some(({ length }) => length > 0);
}

/** Picks the field for each role: the first of the role's elements that is there with a length that suits it. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the literal is the type
function rolesOf(fields: readonly Field[], isOutReverse: boolean) {
  const sized = (lengths: readonly number[] | undefined, ...elements: number[]): Field => {
    for (const element of elements) {
      const field = fields.find((it) => it.element === element && (lengths?.includes(it.length) ?? true));
      if (field) return field;
    }
    return ABSENT;
  };
  const integer = (...elements: number[]): Field => sized(INTEGER, ...elements);
  const E = Element;
  const absolute = (nanos: number, micros: number, millis: number, seconds: number): Field =>
    [sized([8], nanos, micros), integer(millis, seconds)].find((it) => it !== ABSENT) ?? ABSENT;
  const ends = {
    src4: sized([4], E.sourceIPv4Address, E.sourceIPv4Prefix),
    dst4: sized([4], E.destinationIPv4Address, E.destinationIPv4Prefix),
    src6: sized([16], E.sourceIPv6Address, E.sourceIPv6Prefix),
    dst6: sized([16], E.destinationIPv6Address, E.destinationIPv6Prefix),
  };
  const clientAndServer = {
    src4: sized([4], E.clientIPv4Address),
    dst4: sized([4], E.serverIPv4Address),
    src6: sized([16], E.clientIPv6Address),
    dst6: sized([16], E.serverIPv6Address),
  };
  const isByClient = !has(...Object.values(ends)) && has(...Object.values(clientAndServer));
  // These come first for a client and a server, whose plain counters are the sum of both directions.
  const byClient = (...elements: number[]): number[] => (isByClient ? elements : []);
  const outAsSame = (...elements: number[]): number[] => (isOutReverse ? [] : elements);
  const outAsReverse = (...elements: number[]): number[] => (isOutReverse ? elements : []);
  return {
    ...(isByClient ? clientAndServer : ends),
    ipVersion: integer(E.ipVersion),
    protocol: integer(E.protocolIdentifier, E.nextHeaderIPv6),
    sport: integer(...byClient(E.clientTransportPort), E.sourceTransportPort, E.tcpSourcePort),
    dport: integer(...byClient(E.serverTransportPort), E.destinationTransportPort, E.tcpDestinationPort),
    udpSport: integer(E.udpSourcePort),
    udpDport: integer(E.udpDestinationPort),
    icmp4: integer(E.icmpTypeCodeIPv4),
    icmp6: integer(E.icmpTypeCodeIPv6),
    icmpType4: integer(E.icmpTypeIPv4, E.icmpTypeIPv6),
    icmpCode4: integer(E.icmpCodeIPv4, E.icmpCodeIPv6),
    icmpType6: integer(E.icmpTypeIPv6, E.icmpTypeIPv4),
    icmpCode6: integer(E.icmpCodeIPv6, E.icmpCodeIPv4),
    packets: integer(...byClient(E.initiatorPackets), E.packetDeltaCount, E.initiatorPackets, E.packetTotalCount),
    bytes: integer(
      ...byClient(E.clientOctets, E.initiatorOctets),
      E.octetDeltaCount,
      E.initiatorOctets,
      E.octetTotalCount,
      E.layer2OctetDeltaCount,
      E.layer2OctetTotalCount,
    ),
    postPackets: integer(...outAsSame(E.postPacketDeltaCount, E.postPacketTotalCount)),
    postBytes: integer(...outAsSame(E.postOctetDeltaCount, E.postOctetTotalCount)),
    ipLength: integer(E.ipTotalLength, E.totalLengthIPv4),
    payloadLength6: integer(E.payloadLengthIPv6),
    reversePackets: integer(
      REVERSE + E.packetDeltaCount,
      E.responderPackets,
      REVERSE + E.packetTotalCount,
      ...outAsReverse(E.postPacketDeltaCount, E.postPacketTotalCount),
    ),
    reverseBytes: integer(
      ...byClient(E.serverOctets),
      REVERSE + E.octetDeltaCount,
      E.responderOctets,
      REVERSE + E.octetTotalCount,
      ...outAsReverse(E.postOctetDeltaCount, E.postOctetTotalCount),
    ),
    event: integer(E.firewallEvent, E.asaFirewallEvent),
    connection: integer(E.flowId),
    section: sized(undefined, E.dataLinkFrameSection, E.ipHeaderPacketSection),
    frameSize: integer(E.dataLinkFrameSize),
    start: absolute(E.flowStartNanoseconds, E.flowStartMicroseconds, E.flowStartMilliseconds, E.flowStartSeconds),
    end: absolute(E.flowEndNanoseconds, E.flowEndMicroseconds, E.flowEndMilliseconds, E.flowEndSeconds),
    observed: absolute(
      E.observationTimeNanoseconds,
      E.observationTimeMicroseconds,
      E.observationTimeMilliseconds,
      E.observationTimeSeconds,
    ),
    relativeStart: integer(E.flowStartDeltaMicroseconds, E.flowStartSysUpTime),
    relativeEnd: integer(E.flowEndDeltaMicroseconds, E.flowEndSysUpTime),
    duration: integer(E.flowDurationMilliseconds, E.flowDurationMicroseconds),
    bootTime: integer(E.systemInitTimeMilliseconds),
    input: integer(E.ingressInterface),
    templateId: integer(E.templateId),
    domainId: integer(E.observationDomainId),
    sampler: integer(E.samplerId, E.selectorId),
    interval: integer(E.samplerRandomInterval),
    oldInterval: integer(E.samplingInterval),
    taken: integer(E.samplingPacketInterval),
    space: integer(E.samplingPacketSpace),
    timeTaken: integer(E.samplingTimeInterval),
    timeSpace: integer(E.samplingTimeSpace),
    size: integer(E.samplingSize),
    population: integer(E.samplingPopulation),
    probability: sized([4, 8], E.samplingProbability),
  };
}

export type Roles = ReturnType<typeof rolesOf>;

/** A template, reduced to the places of the fields that we read. */
export class Template {
  readonly roles: Roles;
  /** Its records describe the exporter, not flows. */
  readonly isOptions: boolean;
  readonly hasRate: boolean;
  readonly hasReverse: boolean;
  readonly hasCounts: boolean;
  /** A teardown repeats the counts of its connection's updates. Other firewalls than the ASA use the plain counters. */
  readonly repeatsUpdates: boolean;
  readonly plain: PlainRecords | undefined;
  /** No record is shorter, so fewer bytes at the end of a set are padding. */
  readonly minLength: number;
  /** Kept only if some have variable length. */
  readonly #varying: { readonly fields: readonly Field[]; readonly lengths: readonly number[] } | undefined;

  constructor(specifiers: readonly FieldSpecifier[], isOptions: boolean, isOutReverse = false) {
    let offset = 0;
    const fields = specifiers.map(({ element, length }) => {
      const field = { element, offset, length };
      offset += length === VARIABLE_LENGTH ? 1 : length;
      return field;
    });
    const roles = (this.roles = rolesOf(fields, isOutReverse));
    this.hasRate = has(
      roles.interval,
      roles.oldInterval,
      roles.taken,
      roles.timeTaken,
      roles.population,
      roles.probability,
    );
    this.isOptions =
      isOptions || (this.hasRate && !has(roles.src4, roles.dst4, roles.src6, roles.dst6, roles.section, roles.bytes));
    this.hasReverse = has(roles.reversePackets, roles.reverseBytes);
    this.hasCounts = this.hasReverse || has(roles.packets, roles.bytes, roles.postPackets, roles.postBytes);
    this.repeatsUpdates = has(roles.event) && roles.bytes.element === (Element.initiatorOctets as number);
    this.minLength = offset;
    const lengths = specifiers.map(({ length }) => length);
    this.plain = lengths.includes(VARIABLE_LENGTH) ? undefined : PlainRecords.of(roles);
    const used = new Set(Object.values(roles));
    const unused = { ...ABSENT };
    if (lengths.includes(VARIABLE_LENGTH))
      this.#varying = { fields: fields.map((it) => (used.has(it) ? it : unused)), lengths };
  }

  /** Points the roles at the record that starts at `record`, and returns its end, which is past `end` if it is cut. */
  locate(view: DataView, record: number, end: number): number {
    if (!this.#varying) return record + this.minLength;
    const { fields, lengths } = this.#varying;
    let at = record;
    for (let n = 0; n < fields.length; n++) {
      let length = lengths[n];
      if (length === VARIABLE_LENGTH) {
        if (at >= end) return Infinity;
        length = view.getUint8(at++);
        if (length === 0xff) {
          if (at + 2 > end) return Infinity;
          length = view.getUint16(at);
          at += 2;
        }
      }
      fields[n].offset = at - record;
      fields[n].length = length;
      at += length;
    }
    return at;
  }
}

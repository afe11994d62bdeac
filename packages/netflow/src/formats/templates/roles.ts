import { Element, REVERSE } from './elements.ts';
import { ABSENT, has, INTEGER, type Field } from './template-field.ts';

/** Picks the field for each role: the first of the role's elements that is there with a length that suits it. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the literal is the type
export function rolesOf(fields: readonly Field[], isOutReverse: boolean) {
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
    described: integer(E.ingressInterface, E.egressInterface),
    interfaceName: sized(undefined, E.interfaceName),
    interfaceDescription: sized(undefined, E.interfaceDescription),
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

// For Coral's other packages. It promises nothing.
export { BATCH_CAPACITY, MAX_PACKET_BYTES } from './batch.ts';
export {
  readDirectly,
  type BatchTaker,
  type CaptureEvent,
  type DirectEvents,
  type InterfaceStatistics,
  type IntervalEnd,
} from './events.ts';
export { linkTypeOfProtocol, protocolOfLinkType } from './link-types.ts';
export { atmSubinterface, circuitOf } from './subinterface.ts';
export { Layers, Stop } from './layers.ts';
export { protocolOfUdpPorts } from './transport/udp.ts';
export { dnsQuestions, readDnsAnswers } from './application/dns.ts';
export { hostName } from './application/host-name.ts';
export { HELLO_PACKETS, HelloFinder, type Hello } from './application/hello/hello-finder.ts';
export { defaultCircuitProtocol } from './link/atm.ts';
export { UnknownCauses } from './decode/unknown-causes.ts';
export { packetAsJson, packetAsText } from './describe/format-packet.ts';
export { decodeOddRows } from './decode/decode-ip.ts';
export { extremesOf } from './extremes.ts';
export { protocolNumber } from './network/protocol-names.ts';
export { isIcmp, TCP_FLAG_LETTERS } from './transport/numbers.ts';

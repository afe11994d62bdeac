// Released names that have left the main entry. They keep working.
export {
  /** @deprecated It is for Coral's own packages. */
  BATCH_CAPACITY,
  /** @deprecated It is for Coral's own packages. */
  MAX_PACKET_BYTES,
} from './batch.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  linkTypeOfProtocol,
  /** @deprecated It is for Coral's own packages. */
  protocolOfLinkType,
} from './link-types.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  atmSubinterface,
  /** @deprecated It is for Coral's own packages. */
  circuitOf,
} from './subinterface.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  Layers,
  /** @deprecated It is for Coral's own packages. */
  MAX_LAYERS,
  /** @deprecated It is for Coral's own packages. */
  Stop,
} from './layers.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  protocolOfUdpPorts,
} from './transport/udp.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  dnsQuestions,
} from './application/dns.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  visibleParts,
} from './describe/format-headers.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  REMEMBERED_FRAGMENTS,
} from './decode/fragment-ports.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  defaultCircuitProtocol,
} from './link/atm.ts';

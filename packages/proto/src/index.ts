export { BATCH_CAPACITY, MAX_PACKET_BYTES, PacketBatch } from './batch.ts';
export * as build from './build.ts';
export { internetChecksum } from './checksum.ts';
export { decodeIp, IpColumns, MAX_LINK_LAYERS, PacketKind } from './decode-ip.ts';
export { Proto } from './ids.ts';
export { LinkType, linkTypeOfProtocol, protocolOfLinkType } from './link-types.ts';
export { atmSubinterface, circuitOf, formatSubinterface } from './subinterface.ts';
export { protocolByName, protocolName } from './table.ts';

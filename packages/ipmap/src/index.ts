export { AddressMap, type Family } from './address-map.ts';
export { AddressMapBuilder } from './builder.ts';
export { loadNetworks, type Networks } from './networks/networks.ts';
export { expectAddress, formatPrefix, parsePrefix, type Prefix } from './prefix.ts';
export { specialKindOf, type SpecialKind } from './special.ts';
export * from './compat.ts';

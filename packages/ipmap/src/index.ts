export { AddressMap, type Family } from './address-map.ts';
export { AddressMapBuilder } from './builder.ts';
export { looksBinary, readMmdb } from './mmdb.ts';
export { expectAddress, familyOf, formatPrefix, parsePrefix, prefixContains, prefixOf, type Prefix } from './prefix.ts';
export { SPECIAL_KINDS, specialAddresses, specialKindOf, type SpecialKind } from './special.ts';

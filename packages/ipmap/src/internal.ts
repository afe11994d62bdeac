// For Coral's other packages. It promises nothing.
export { looksBinary, readMmdb } from './mmdb.ts';
export { familyOf, prefixContains, prefixOf } from './prefix.ts';
export { SPECIAL_KINDS, specialAddresses } from './special.ts';
export { networksOf } from './networks/networks.ts';
export { parseSpan } from './networks/span.ts';

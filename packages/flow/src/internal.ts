// For Coral's other packages. It promises nothing.
export { describeHashTable } from './count-flows.ts';
export { familyNames, intervalOf, type FamilyName } from './interval-of.ts';
export { TupleExtractor, type TupleOptions, type TupleSamples } from './tuples.ts';

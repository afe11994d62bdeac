// For Coral's other packages. It promises nothing.
export { normalizeOrigins } from './origin.ts';

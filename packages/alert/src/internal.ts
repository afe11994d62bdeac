// For Coral's other packages. It promises nothing.
export { parseEntry } from './journal/entry.ts';

export { Anonymizer } from './anonymizer.ts';
export { parsePolicy } from './parse-policy.ts';
export type { AddressPolicy, Policy } from './policy.ts';

export { parsePolicy } from './parse-policy.ts';
export type { AddressPolicy, Policy } from './policy.ts';

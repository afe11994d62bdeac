export { Anonymizer } from './anonymizer.ts';
export { parsePolicy } from './parse-policy.ts';
export type { AddressPolicy, Policy } from './policy.ts';
export { Auditor, type AuditReport } from './audit/auditor.ts';
export type { AuditFinding, Verdict } from './audit/tally.ts';

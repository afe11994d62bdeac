export { AppPorts, defaultAppPorts, loadAppPorts, type Flow } from './app-ports.ts';
export type { Conversation, Identity } from './identifier.ts';
export { PAYLOAD_PACKETS, type PayloadMatcher } from './payload/payload-matcher.ts';
export { registrableDomain } from './registrable-domain.ts';
export type { Rule } from './rule.ts';

export { AppPorts, defaultAppPorts, loadAppPorts, type Flow } from './app-ports.ts';
export type { Rule } from './rule.ts';

export { AppPorts, defaultAppPorts, loadAppPorts, NO_APPLICATION, type Flow } from './app-ports.ts';
export type { Rule } from './rule.ts';

export type { Config, Iomode, ProtocolRule, SettingName, Source, SourcePrefix } from './config.ts';
export { parseConfig, type ConfigOptions } from './parse-config.ts';
export { formatIomode } from './iomode.ts';
export { formatRule } from './rules.ts';
export * from './compat.ts';

export type { Config, Iomode, ProtocolRule, SettingName, Source, SourcePrefix } from './config.ts';
export { parseConfig, type ConfigOptions } from './parse-config.ts';
export { describeSettings } from './settings.ts';
export { parseDuration } from './values.ts';
export { formatIomode } from './iomode.ts';
export { formatRule } from './rules.ts';
export { parseSources } from './sources.ts';

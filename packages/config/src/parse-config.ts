import { CoralError, type Log } from '@coral/base';
import { silentLog, usageError } from '@coral/base/internal';
import { readLines } from '@coral/io';
import type { Config, SettingName } from './config.ts';
import { Replacements, type Place } from './replacements.ts';
import { findSetting, SETTINGS } from './settings.ts';
import { parseSources } from './sources.ts';
import { requireText } from './values.ts';

/** How deep config files may name one another. */
const MAX_CONFIG_DEPTH = 16;

const EMPTY: Config = { given: new Set(), sources: [], iomode: {}, rules: [], filters: [], verbosity: 1 };

const NAMES_FILES: readonly SettingName[] = ['config', 'source', 'errfile', 'anonymize'];

/** No shell expands the `~/` of `-Cf=~/coral.cfg`, or one in a config file. */
function withHome(argument: string): string {
  return argument.replace(/(?<=^|^[\w+]+:|keyfile=|\s)~(?=\/)/g, () => process.getBuiltinModule('node:os').homedir());
}

/** The options of `parseConfig`. */
export interface ConfigOptions {
  /** The commands that a config file may give. Its others are passed over, with a warning. By default, all. */
  readonly fromFiles?: readonly SettingName[];
  /** Is warned of commands that are passed over, and of each command that drops an earlier one's value. */
  readonly log?: Log;
}

interface Reading extends Pick<ConfigOptions, 'fromFiles'> {
  readonly log: Log;
  readonly replacements: Replacements;
  /** The commands of the command line itself. */
  readonly typed: Set<SettingName>;
}

/** Applies `-C` commands in order, and then adds the sources that a command line names. */
export async function parseConfig(
  commands: readonly string[],
  sourceNames: readonly string[] = [],
  { fromFiles, log = silentLog }: ConfigOptions = {},
): Promise<Config> {
  const reading: Reading = { fromFiles, log, replacements: new Replacements(log), typed: new Set() };
  let config = EMPTY;
  for (const command of commands) config = await apply(config, command, { label: `-C${command}`, depth: 0 }, reading);
  return Object.freeze({
    ...config,
    onlyInFiles: new Set([...config.given].filter((name) => !reading.typed.has(name))),
    sources: [...config.sources, ...parseSources(sourceNames, config.iomode)],
  });
}

async function apply(config: Config, line: string, place: Place, reading: Reading): Promise<Config> {
  const command = line.trim();
  if (command === '' || command.startsWith('#')) return config;
  const [, word, written] = /^([^\s=]*)\s*=?\s*(.*)$/s.exec(command) as string[];
  const unquoted = /^(["'])((?:(?!\1).)*)\1$/.exec(written)?.[2] ?? written;
  const name = findSetting(word.toLowerCase());
  const argument = name && NAMES_FILES.includes(name) ? withHome(unquoted) : unquoted;
  try {
    if (!name) throw usageError(`"${word}" is not a configuration command`);
    const change = SETTINGS[name].apply(argument, config);
    if (place.file === undefined) reading.typed.add(name);
    else if (reading.fromFiles?.includes(name) === false) {
      reading.log.warn(`${place.label}: has no effect on this command`);
      return config;
    }
    reading.replacements.note(name, argument, change, place);
    config = { ...config, ...change, given: new Set([...config.given, name]) };
    if (name !== 'config') return config;
    requireText(argument, 'a file name');
    if (place.depth === MAX_CONFIG_DEPTH)
      throw usageError(`config files nest more than ${place.depth} deep; does one name itself?`);
  } catch (error) {
    throw error instanceof CoralError ? usageError(`${place.label}: ${error.message}`) : error;
  }
  for await (const { number, text } of readLines(argument)) {
    const label = `${argument}:${number}: ${text.trim().slice(0, 60)}`;
    config = await apply(config, text, { label, file: argument, depth: place.depth + 1 }, reading);
  }
  return config;
}

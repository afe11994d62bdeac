import { CoralError, usageError } from '@coral/base';
import { readLines } from '@coral/io';
import type { Config, SettingName } from './config.ts';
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

/** Applies `-C` commands in order, and then adds the sources that a command line names. */
export async function parseConfig(commands: readonly string[], sourceNames: readonly string[] = []): Promise<Config> {
  let config = EMPTY;
  for (const command of commands) config = await apply(config, command, `-C${command}`, 0);
  return Object.freeze({ ...config, sources: [...config.sources, ...parseSources(sourceNames, config.iomode)] });
}

async function apply(config: Config, line: string, place: string, depth: number): Promise<Config> {
  const command = line.trim();
  if (command === '' || command.startsWith('#')) return config;
  const [, word, written] = /^([^\s=]*)\s*=?\s*(.*)$/s.exec(command) as string[];
  const unquoted = /^(["'])((?:(?!\1).)*)\1$/.exec(written)?.[2] ?? written;
  const name = findSetting(word.toLowerCase());
  const argument = name && NAMES_FILES.includes(name) ? withHome(unquoted) : unquoted;
  try {
    if (!name) throw usageError(`"${word}" is not a configuration command`);
    config = { ...config, ...SETTINGS[name].apply(argument, config), given: new Set([...config.given, name]) };
    if (name !== 'config') return config;
    requireText(argument, 'a file name');
    if (depth === MAX_CONFIG_DEPTH)
      throw usageError(`config files nest more than ${depth} deep; does one name itself?`);
  } catch (error) {
    throw error instanceof CoralError ? usageError(`${place}: ${error.message}`) : error;
  }
  for await (const { number, text } of readLines(argument)) {
    config = await apply(config, text, `${argument}:${number}: ${text.trim().slice(0, 60)}`, depth + 1);
  }
  return config;
}

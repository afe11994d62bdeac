import { parseArgs } from 'node:util';
import { CoralError } from '@coral/base';
import { usageError } from '@coral/base/internal';
import { MAX_THREADS } from '@coral/native/internal';
import type { Command, Option, Options, Values } from './command.ts';
import { integerOption } from './option-values.ts';

const SETTING: Option = { short: 'C', value: 'COMMAND', repeat: true, help: 'a configuration command; see below' };
const THREADS: Option = {
  long: 'threads',
  value: 'N',
  parse: integerOption(1, MAX_THREADS),
  help: 'work on N threads (default: the cores that the process may use)',
};
const HELP: Option = { short: '?', long: 'help', help: 'print this help' };
const VERSION: Option = { long: 'version', help: 'print the version' };

/** A command's own options, and then those that all commands have. */
export function allOptions(command: Command): Options {
  const readsPackets = command.settings?.includes('filter');
  const shared = { ...(readsPackets && { $threads: THREADS }), ...(command.settings && { $settings: SETTING }) };
  return { ...command.options, ...shared, $help: HELP, $version: VERSION };
}

export interface Arguments {
  readonly options: Values<Options>;
  readonly operands: string[];
  readonly settings: string[];
  /** One for each value that a later use of its option dropped. */
  readonly warnings: string[];
  readonly threads?: number;
  /** The arguments without `--threads`, which must leave no mark on the output. */
  readonly recorded?: readonly string[];
  readonly help: boolean;
  readonly version: boolean;
}

/** As getopt_long does: letters may be grouped, values attached, and options may follow operands. */
export function parseArguments(command: Command, args: readonly string[]): Arguments {
  const declared = new Map(
    Object.entries(allOptions(command)).map(([key, option]) => [option.long ?? ` ${key}`, { key, option }]),
  );
  const options = Object.fromEntries(
    [...declared].map(([name, { option }]) => [
      name,
      { type: option.value ? ('string' as const) : ('boolean' as const), ...(option.short && { short: option.short }) },
    ]),
  );
  const { tokens, positionals } = parseArgs({ args: [...args], options, strict: false, tokens: true });

  const values: Record<string, unknown> = {};
  const lastUses = new Map<string, { text?: string; typed: string }>();
  const warnings: string[] = [];
  const unrecorded = new Set<number>();
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const found = declared.get(token.name);
    if (!found) throw usageError(`${token.rawName} is not an option; ${command.name} --help lists them`);
    const value = valueOf(found.option, token.rawName, token.value);
    const { key, option } = found;
    if (option === THREADS) unrecorded.add(token.index).add(token.inlineValue ? token.index : token.index + 1);
    if (option.repeat) {
      values[key] = [...((values[key] as unknown[]) ?? []), value];
      continue;
    }
    const [earlier, typed] = [lastUses.get(key), `${token.rawName} ${token.value}`];
    if (earlier && earlier.text !== token.value) warnings.push(`${typed} replaces ${earlier.typed}`);
    lastUses.set(key, { text: token.value, typed });
    // The keys stand in the order of their last use, which decides between opposites such as -P and -p.
    delete values[key];
    values[key] = value;
  }
  const { $settings = [], $threads, $help, $version, ...own } = values;
  return {
    options: own as Values<Options>,
    operands: positionals,
    settings: $settings as string[],
    warnings,
    threads: $threads as number | undefined,
    recorded: args.filter((_, index) => !unrecorded.has(index)),
    help: !!$help,
    version: !!$version,
  };
}

function valueOf(option: Option, typed: string, text: string | undefined): unknown {
  if (!option.value && text !== undefined) throw usageError(`${typed} takes no value`);
  if (!option.value) return true;
  if (text === undefined) throw usageError(`${typed} needs a value: ${typed} ${option.value}`);
  try {
    return option.parse ? option.parse(text) : text;
  } catch (error) {
    const separator = typed.startsWith('--') ? ' ' : '';
    throw error instanceof CoralError ? usageError(`${typed}${separator}${text}: ${error.message}`) : error;
  }
}

import { describeSettings } from '@coral/config/internal';
import { UNIVERSAL_SETTINGS, type Command, type Option } from './command.ts';
import { allOptions } from './parse-arguments.ts';

export interface HelpEntry {
  readonly usage: string;
  readonly help: string;
}

/** What the help, the manual page and the reference all say of a command. */
export interface CommandHelp {
  readonly synopsis: string;
  readonly options: readonly HelpEntry[];
  readonly settings: readonly HelpEntry[];
}

/** Each way to type an option, such as `-o` and `--output`. */
export function spellings({ short, long }: Option): string[] {
  return [...(short ? [`-${short}`] : []), ...(long ? [`--${long}`] : [])];
}

export function helpOf(command: Command): CommandHelp {
  const { name, operands, settings } = command;
  return {
    synopsis: `${name} [OPTION]…${operands ? ` ${operands}` : ''}`,
    options: Object.values(allOptions(command)).map((option) => ({
      usage: spellings(option).join(', ') + (option.value ? ` ${option.value}` : ''),
      help: option.help,
    })),
    settings: describeSettings(settings ? [...new Set([...settings, ...UNIVERSAL_SETTINGS])] : []),
  };
}

function list(title: string, entries: readonly HelpEntry[]): string {
  if (entries.length === 0) return '';
  const width = Math.max(...entries.map(({ usage }) => usage.length));
  return [`${title}:`, ...entries.map(({ usage, help }) => `  ${usage.padEnd(width)}  ${help}`)].join('\n');
}

/** The text that `--help` prints. */
export function usageText(command: Command): string {
  const { name, summary, description, examples } = command;
  const { synopsis, options, settings } = helpOf(command);
  const parts = [
    `${name}: ${summary}`,
    `Usage: ${synopsis}`,
    description,
    list('Options', options),
    list('Commands for -C', settings),
    examples && ['Examples:', ...examples.map((example) => `  ${example}`)].join('\n'),
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}

import { describeSettings } from '@coral/config';
import { UNIVERSAL_SETTINGS, type Command, type Option } from './command.ts';
import { allOptions } from './parse-arguments.ts';

function optionUsage({ short, long, value }: Option): string {
  return [short && `-${short}`, long && `--${long}`].filter(Boolean).join(', ') + (value ? ` ${value}` : '');
}

function list(title: string, entries: readonly { usage: string; help: string }[]): string {
  const width = Math.max(...entries.map(({ usage }) => usage.length));
  return [`${title}:`, ...entries.map(({ usage, help }) => `  ${usage.padEnd(width)}  ${help}`)].join('\n');
}

export function usageText(command: Command): string {
  const { name, summary, operands, description, settings, examples } = command;
  const parts = [
    `${name}: ${summary}`,
    `Usage: ${name} [OPTION]…${operands ? ` ${operands}` : ''}`,
    description,
    list(
      'Options',
      Object.values(allOptions(command)).map((option) => ({ usage: optionUsage(option), help: option.help })),
    ),
    settings && list('Commands for -C', describeSettings([...settings, ...UNIVERSAL_SETTINGS])),
    examples && ['Examples:', ...examples.map((example) => `  ${example}`)].join('\n'),
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}

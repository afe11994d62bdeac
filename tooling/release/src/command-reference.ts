import type { Command } from '@coral/command';
import { helpOf, type HelpEntry } from '@coral/command/internal';

const prose = (text: string): string => text.replace(/[\\*_<[|`]/g, '\\$&');
const anchor = (name: string): string =>
  name
    .replace(' ', '-')
    .replace(/[^\w-]/g, '')
    .toLowerCase();

function table(heading: string, entries: readonly HelpEntry[]): string {
  const rows = entries.map(({ usage, help }) => `| \`${usage.replaceAll('|', '\\|')}\` | ${prose(help)} |`);
  return [`| ${heading} | meaning |`, '|---|---|', ...rows].join('\n');
}

function section(command: Command): string {
  const { name, summary, description, examples } = command;
  const { synopsis, options, settings } = helpOf(command);
  const own = options.slice(0, Object.keys(command.options).length);
  const names = settings.map(({ usage }) => `\`${usage.replace(/^\w+, /, '').replace(/[=[].*/, '')}\``);
  return [
    `## ${name}`,
    `\`${synopsis}\`: ${prose(summary)}.`,
    description && prose(description),
    own.length > 0 && table('option', own),
    names.length > 0 && `Takes \`-C\` with ${names.join(', ')}.`,
    examples && ['```sh', ...examples, '```'].join('\n'),
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** The text of docs/commands.md. */
export function commandReference(commands: readonly Command[]): string {
  const settings = new Map(
    commands.flatMap((command) => helpOf(command).settings).map((entry) => [entry.usage, entry]),
  );
  const index = commands.map(({ name, summary }) => `| [${prose(name)}](#${anchor(name)}) | ${prose(summary)} |`);
  const parts = [
    '# Commands',
    '<!-- Made from the declarations by `npm run generate`. -->',
    'Every command takes `-?`, `--help` and `--version`. It exits with 0 when done, 1 for bad input or failed I/O\n' +
      '(after writing all that could be read), and 2 for wrong usage. A closed pipe ends it quietly.',
    ['| command | what it does |', '|---|---|', ...index].join('\n'),
    '## Configuration commands',
    'These follow `-C`, as in `-Ci=60`, or stand one to a line in a file named by `-Cconfig`, where `#` begins a comment\n' +
      'line. An argument follows `=` or a blank. TIME is seconds or `hours:minutes[:seconds]`. `source`, `iomode`,\n' +
      '`filter` and the protocol rules add up; of any other, the last one counts. A command refuses those that it\n' +
      'would ignore.',
    table('command', [...settings.values()]),
    ...commands.map(section),
  ];
  return `${parts.join('\n\n')}\n`;
}

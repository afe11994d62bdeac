import type { Command } from './command.ts';
import { helpOf, type HelpEntry } from './usage.ts';

/** Keeps text from being read as roff requests, and keeps hyphens such that they can be pasted. */
function roff(text: string): string {
  return text
    .replaceAll('\\', '\\e')
    .replaceAll('-', '\\-')
    .replaceAll("'", '\\(aq')
    .replace(/[^\0-~]/g, (character) => `\\[u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}]`)
    .replace(/^\./gm, '\\&.');
}

function entries(list: readonly HelpEntry[]): string {
  return list.map(({ usage, help }) => `.TP\n\\fB${roff(usage)}\\fR\n${roff(help)}`).join('\n');
}

/** The command's page for section 1 of the manual. */
export function manPage(command: Command, version: string): string {
  const { name, summary, description = '', examples = [] } = command;
  const { synopsis, options, settings } = helpOf(command);
  const page = name.replace(' ', '-');
  const sections = {
    NAME: `${roff(page)} \\- ${roff(summary)}`,
    SYNOPSIS: roff(synopsis),
    DESCRIPTION: roff(description).replace(/\n\n+/g, '\n.PP\n'),
    OPTIONS: entries(options),
    'COMMANDS FOR \\-C': entries(settings),
    EXAMPLES: examples.length > 0 ? `.nf\n${roff(examples.join('\n'))}\n.fi` : '',
    'EXIT STATUS': '0 when done, 1 for bad input or failed I/O, 2 for wrong usage.',
    'SEE ALSO': name === 'coral' ? '' : '.BR coral (1)',
  };
  const body = Object.entries(sections).flatMap(([title, text]) => (text ? `.SH ${title}\n${text}\n` : []));
  return `.TH "${page.toUpperCase()}" 1 "" "Coral ${version}" "Coral Manual"\n${body.join('')}`;
}

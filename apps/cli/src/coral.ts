import { usageError } from '@coral/base/internal';
import { defineCommand, main, print, type Command } from '@coral/command';

export interface Listed {
  readonly name: string;
  readonly summary: string;
  /** Loads the command, which runs on the process's arguments. */
  readonly start: () => void;
}

type Named = Pick<Command, 'name' | 'summary'>;

function listing(commands: readonly Named[]): string {
  const width = Math.max(...commands.map(({ name }) => name.length));
  return commands.map(({ name, summary }) => `  ${name.padEnd(width)}  ${summary}`).join('\n');
}

export function coralCommand(commands: readonly Named[]): Command {
  const description = `Commands, each of which explains itself with --help:\n${listing(commands)}`;
  return defineCommand({
    name: 'coral',
    summary: 'passive traffic measurement',
    operands: 'COMMAND [ARGUMENT]…',
    description,
    options: {},
    async run({ operands }) {
      if (operands.length > 0) throw usageError(`${operands[0]} is not a command; coral --help lists them`);
      await print(`${description}\n`);
    },
  });
}

/** `coral NAME …` runs any command; `coral` alone lists them. */
export function coral(commands: readonly Listed[], version: string): void {
  const word = process.argv[2];
  const chosen = commands.find(({ name }) => name === word || name === `coral ${word}`);
  if (chosen) {
    process.argv.splice(2, 1);
    return chosen.start();
  }
  main(coralCommand(commands), version, word?.startsWith('-') === false ? [word] : undefined);
}

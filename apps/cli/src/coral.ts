import { usageError } from '@coral/base';
import { defineCommand, main, print } from '@coral/command';

export interface Listed {
  readonly name: string;
  readonly summary: string;
  /** Loads the command, which runs on the process's arguments. */
  readonly start: () => void;
}

function listing(commands: readonly Listed[]): string {
  const width = Math.max(...commands.map(({ name }) => name.length));
  return commands.map(({ name, summary }) => `  ${name.padEnd(width)}  ${summary}`).join('\n');
}

/** `coral NAME …` runs any command; `coral` alone lists them. */
export function coral(commands: readonly Listed[], version: string): void {
  const word = process.argv[2];
  const chosen = commands.find(({ name }) => name === word || name === `coral ${word}`);
  if (chosen) {
    process.argv.splice(2, 1);
    return chosen.start();
  }
  const description = `Commands, each of which explains itself with --help:\n${listing(commands)}`;
  const command = defineCommand({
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
  main(command, version, word?.startsWith('-') === false ? [word] : undefined);
}

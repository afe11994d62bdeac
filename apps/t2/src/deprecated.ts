import { defineCommand, type Command, type Options } from '@coral/command';

/** An old command, which names what replaces it each time that it runs. */
export function deprecated<const O extends Options>(replacement: string, command: Command<O>): Command<O> {
  return defineCommand({
    ...command,
    summary: `${command.summary} (deprecated)`,
    description: `Use this instead: ${replacement}`,
    run(context) {
      context.log.warn(`this command is deprecated; use "${replacement}"`);
      return command.run(context);
    },
  });
}

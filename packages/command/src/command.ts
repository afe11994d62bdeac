import type { Config, SettingName } from '@coral/config';
import type { Messages } from './messages.ts';

/** One option of a command. */
export interface Option<Value = unknown> {
  /** The letter that CoralReef gave this option. */
  readonly short?: string;
  readonly long?: string;
  /** What its argument is called in the usage. An option without one is a flag. */
  readonly value?: string;
  readonly help: string;
  /** Throws a usage error that says what was expected; the option as typed is put before it. */
  readonly parse?: (text: string) => Value;
  /** Gather every use into a list. Otherwise the last one counts, with a warning. */
  readonly repeat?: true;
  /** The `-C` command whose value it takes the place of. Typing both gets a warning. */
  readonly overrides?: SettingName;
}

/** A command's options, by the keys under which `run` finds their values. */
export type Options = Readonly<Record<string, Option>>;

type OneValue<O> = O extends { parse: (text: string) => infer Value }
  ? Value
  : O extends { value: string }
    ? string
    : true;

/** The options that were given, under their keys in the declaration. */
export type Values<O extends Options> = {
  readonly [Key in keyof O]?: O[Key] extends { repeat: true } ? OneValue<O[Key]>[] : OneValue<O[Key]>;
};

/** What a command's `run` is given. */
export interface Context<O extends Options = Options> {
  readonly options: Values<O>;
  readonly operands: readonly string[];
  /** The `-C` commands, with the operands as sources where the command takes `-Csource`. */
  readonly config: Config;
  readonly log: Messages;
  /**
   * Aborted by the first SIGINT or SIGTERM, or when the terminal hangs up. Until a command first reads this property,
   * those signals end the process instead. A command that has its own listener for SIGHUP is not stopped by it.
   */
  readonly signal: AbortSignal;
  /** The command line as it was typed, to record in a file's header. */
  readonly commandLine: string;
  /** What `--version` prints. */
  readonly versionLine: string;
}

/** A command's declaration: its name, its options, its help and what it does. */
export interface Command<O extends Options = Options> {
  /** As it is typed: `crl_flow`, or `coral query`. */
  readonly name: string;
  /** One line, in lower case. */
  readonly summary: string;
  /** For the usage line, such as `SOURCE…`. A command without them refuses operands. */
  readonly operands?: string;
  readonly description?: string;
  readonly examples?: readonly string[];
  readonly options: O;
  /** The `-C` commands that it takes besides config, verbosity, errfile and version. With no list it takes no `-C`. */
  readonly settings?: readonly SettingName[];
  /** Return true to drop the arguments, as a CGI program must: a web server may make them from a visitor's URL. */
  readonly ignoresArguments?: () => boolean;
  /** May return an exit status. A CoralError becomes a message and status 1, or 2 for wrong usage. */
  run(context: Context<O>): Promise<number | void>;
}

/** The commands that the runner itself honours. */
export const UNIVERSAL_SETTINGS: readonly SettingName[] = ['config', 'verbosity', 'errfile', 'version'];

/** Declares a command. It returns its argument, with the types of the options inferred for `run`. */
export function defineCommand<const O extends Options>(command: Command<O>): Command<O> {
  return command;
}

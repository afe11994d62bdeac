import { CoralError, isOutOfMemory, usageError } from '@coral/base';
import { parseConfig } from '@coral/config';
import { RotatingFile } from '@coral/rotfile';
import { UNIVERSAL_SETTINGS, type Command } from './command.ts';
import { Messages } from './messages.ts';
import { parseArguments } from './parse-arguments.ts';
import { keepDebuggerClosed, StopSignals } from './signals.ts';
import { usageText } from './usage.ts';

/** Runs a command on the process's arguments, and sets its exit status. */
export function main(command: Command, version: string, args: readonly string[] = process.argv.slice(2)): void {
  keepDebuggerClosed();
  void runCommand(command, args, version).then((status) => (process.exitCode = status));
}

/** The one place where errors become exit statuses: 1 for bad input or failed I/O, 2 for wrong usage. */
export async function runCommand(command: Command, args: readonly string[], version: string): Promise<number> {
  const log = new Messages(command.name);
  const signals = new StopSignals(log);
  try {
    return (await invoke(command, args, version, log, () => signals.listen())) ?? 0;
  } catch (error) {
    if (signals.caused(error)) return 0;
    if (!(error instanceof CoralError)) {
      if (isOutOfMemory(error)) log.error('out of memory');
      else log.error(`internal error; please report it\n${(error as Error)?.stack ?? String(error)}`);
      return 1;
    }
    if (error.code === 'CORAL_CLOSED_PIPE') return 0;
    log.error(error.message);
    return error.code === 'CORAL_USAGE' ? 2 : 1;
  } finally {
    signals.release();
  }
}

async function invoke(
  command: Command,
  args: readonly string[],
  version: string,
  log: Messages,
  signal: () => AbortSignal,
): Promise<number | void> {
  const { options, operands, settings, ...asks } = parseArguments(command, command.ignoresArguments?.() ? [] : args);
  const versionLine = `${command.name} (Coral) ${version}; t2 text format 1.2, crl format 9\n`;
  if (asks.help) return print(usageText(command));
  if (asks.version) return print(versionLine);
  if (!command.operands && operands.length > 0) throw usageError(`${operands[0]}: expected options only`);

  const honoured = [...UNIVERSAL_SETTINGS, ...(command.settings ?? [])];
  const config = await parseConfig(settings, honoured.includes('source') ? operands : []);
  const refused = [...config.given].find((name) => !honoured.includes(name));
  if (refused === 'anonymize' && (honoured.includes('cells') || honoured.includes('blocks'))) {
    throw usageError(
      '-Canonymize works on packets, and this command reads cells or blocks; crl_encode anonymizes those',
    );
  }
  if (refused)
    throw usageError(`-C${refused} would have no effect here; ${command.name} --help lists the commands that do`);
  log.configure(config);
  if (config.given.has('version')) {
    if (config.sources.length + operands.length === 0) return print(versionLine);
    log.error(versionLine.trim());
  }
  const commandLine = [command.name, ...args].join(' ');
  return command.run({
    options,
    operands,
    config,
    log,
    commandLine,
    versionLine,
    get signal() {
      return signal();
    },
  });
}

/** Writes text to standard output. */
export async function print(text: string): Promise<void> {
  const stdout = new RotatingFile('-');
  await stdout.begin(0n);
  await stdout.write(Buffer.from(text));
}

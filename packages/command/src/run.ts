import { CoralError } from '@coral/base';
import { isOutOfMemory, usageError } from '@coral/base/internal';
import { addonStatus, setThreads } from '@coral/native';
import { collectBeforeExit } from './before-exit.ts';
import { RotatingFile } from '@coral/rotfile';
import type { Command } from './command.ts';
import { Messages } from './messages.ts';
import { parseArguments } from './parse-arguments.ts';
import { readSettings } from './read-settings.ts';
import { keepDebuggerClosed, StopSignals } from './signals.ts';
import { usageText } from './usage.ts';

/** Runs a command on the process's arguments, and sets its exit status. */
export function main(command: Command, version: string, args: readonly string[] = process.argv.slice(2)): void {
  keepDebuggerClosed();
  void runCommand(command, args, version).then((status) => {
    process.exitCode = status;
    collectBeforeExit();
  });
}

/**
 * Runs a command on these arguments, and returns its exit status: 0, 1 for bad input or failed I/O, or 2 for wrong
 * usage.
 */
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
  const parsed = parseArguments(command, command.ignoresArguments?.() ? [] : args);
  const { options, operands } = parsed;
  const versionLine = `${command.name} (Coral) ${version}; t2 text format 1.2, crl format 9\n`;
  if (parsed.help) return print(usageText(command));
  if (parsed.version) return print(versionLine);
  if (!command.operands && operands.length > 0) throw usageError(`${operands[0]}: expected options only`);

  const config = await readSettings(command, parsed, log);
  if (config.given.has('version')) {
    if (config.sources.length + operands.length === 0) return print(versionLine);
    log.error(versionLine.trim());
  }
  if (parsed.threads) setThreads(parsed.threads);
  if (parsed.threads && parsed.threads > 1 && addonStatus() !== 'loaded')
    log.warn('without the addon, packets are read and counted on one thread, whatever --threads says');
  const commandLine = [command.name, ...(parsed.recorded ?? args)].join(' ');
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

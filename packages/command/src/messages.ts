import { appendFileSync, writeFileSync, writeSync } from 'node:fs';
import type { Log, Time } from '@coral/base';
import { ioError, printable } from '@coral/base/internal';
import type { Config } from '@coral/config';
import { formatFileName } from '@coral/rotfile';
import { checkOutputFile, isDiskFull } from '@coral/rotfile/internal';

const STDERR = 2;

/** A command's diagnostics, under its name, by `-Cverbosity` and `-Cerrfile`. */
export class Messages implements Log {
  /** Called before each line on stderr, so that a progress bar can get out of the way. */
  beforeLine: (() => void) | undefined;
  readonly #name: string;
  #verbosity = 1;
  #pattern: string | undefined;
  #file: string | undefined;
  #rotations = 0;

  constructor(name: string) {
    this.#name = name;
  }

  configure({ verbosity, errorFile }: Config): void {
    this.#verbosity = verbosity;
    if (errorFile === undefined || errorFile === '-') return;
    checkOutputFile(errorFile);
    if (errorFile.includes('%')) this.#pattern = errorFile;
    else this.#open(errorFile, writeFileSync);
  }

  /** Moves to the error file for this time, if its name has `%`. Until the first call, messages go to stderr. */
  rotate(time: Time): void {
    try {
      if (this.#pattern) this.#open(formatFileName(this.#pattern, time, this.#rotations++), appendFileSync);
    } catch (error) {
      // The output may outlast a full disk, and messages go on where they went before.
      if (!isDiskFull((error as Error).cause ?? error)) throw error;
    }
  }

  /** Printed at every verbosity. */
  error(message: string): void {
    for (const line of message.split('\n')) this.#print(line);
  }

  warn(message: string): void {
    if (this.#verbosity >= 1) this.#print(`warning: ${message}`);
  }

  info(message: string): void {
    if (this.#verbosity >= 2) this.#print(message);
  }

  #open(path: string, create: (path: string, text: string) => void): void {
    try {
      create(path, '');
      this.#file = path;
    } catch (error) {
      throw ioError(path, 'create', error);
    }
  }

  #print(message: string): void {
    this.report(`${this.#name}: ${message}`);
  }

  /** A line without the command's name, for a command whose output belongs with its diagnostics. */
  report(text: string): void {
    const line = `${printable(text)}\n`;
    try {
      if (this.#file) return appendFileSync(this.#file, line);
    } catch {
      // An error file that has failed must not hide the message.
    }
    this.beforeLine?.();
    try {
      writeSync(STDERR, line);
    } catch {
      // There is nowhere left to complain.
    }
  }
}

import { fstatSync, statSync } from 'node:fs';
import type { Log } from '@coral/base';
import { endAtSecondSignal } from '@coral/native/internal';
import { waitForReadersOffThread } from '@coral/rotfile/internal';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;
/** `timeout`, `sudo` and `npx` may deliver one signal twice. A repeat within this time is not a second signal. */
const ECHO_MS = 100;

const ignore = (): void => {};

/** With no listener, SIGUSR1 has Node open a debugger, through which any local user can run code as this one. */
export function keepDebuggerClosed(): void {
  process.on('SIGUSR1', ignore);
}

/** For a child process that ends when its parent tells it to. */
export function leaveSignalsToParent(): void {
  for (const name of [...STOP_SIGNALS, 'SIGHUP']) process.on(name, ignore);
}

/** Turns the signals that ask a command to finish into an AbortSignal. Until `listen`, they end the process. */
export class StopSignals {
  readonly #stop = new AbortController();
  readonly #log: Log;
  #isListening = false;
  #addonEnds = false;
  #hasHungUp = false;

  constructor(log: Log) {
    this.#log = log;
  }

  listen(): AbortSignal {
    if (!this.#isListening) {
      this.#isListening = true;
      for (const name of STOP_SIGNALS) process.on(name, this.#onStop);
      process.on('SIGHUP', this.#onHangUp);
      this.#addonEnds = endAtSecondSignal(ECHO_MS);
      if (!this.#addonEnds) waitForReadersOffThread();
    }
    return this.#stop.signal;
  }

  /** Whether this is what a reader throws when it is stopped. */
  caused(error: unknown): boolean {
    return this.#stop.signal.aborted && error === this.#stop.signal.reason;
  }

  release(): void {
    this.#releaseStop();
    process.off('SIGHUP', this.#onHangUp);
    // An ordinary exit would have Node restore the settings of a terminal that is gone, and abort when that fails.
    if (this.#hasHungUp) process.once('exit', () => process.kill(process.pid, 'SIGHUP'));
  }

  readonly #releaseStop = (): void => STOP_SIGNALS.forEach((name) => process.off(name, this.#onStop));

  readonly #onStop = (): void => {
    // With the listeners gone, a second signal ends the process at once.
    if (!this.#addonEnds) setTimeout(this.#releaseStop, ECHO_MS).unref();
    this.#stop.abort();
  };

  readonly #onHangUp = (): void => {
    const commandReloads = process.listenerCount('SIGHUP') > 1;
    if (commandReloads) return;
    // Node undoes what nohup does to SIGHUP, but nohup also takes the terminal away.
    if (![0, 1, 2].some(isTerminal)) return this.#log.warn('SIGHUP: there is nothing to reload; going on');
    this.#hasHungUp = true;
    this.#stop.abort();
  };
}

/** `isatty` would say no of a terminal that has hung up. */
function isTerminal(fd: number): boolean {
  try {
    const stats = fstatSync(fd, { bigint: true });
    return stats.isCharacterDevice() && stats.rdev !== statSync('/dev/null', { bigint: true }).rdev;
  } catch {
    return false;
  }
}

// Kills and full disks at a chosen step of a write.
import fs from 'node:fs';
import { CoralError } from '@coral/base';
import { silentLog } from '@coral/base/internal';
import { openBackend } from './open-store.ts';
import { Store } from './store.ts';

const REMOVING = ['rmSync'];
const WRITING = ['mkdirSync', 'writeFileSync', 'renameSync', 'linkSync', 'copyFileSync'];

/** Counts the steps of a writer, and fails each from a chosen one on. */
export class Failures {
  hasStruck = false;
  #stepsLeft = Infinity;
  #kind;

  /** After a `kill` nothing works. On a `full` disk, reading and removing still do. */
  plan(kind, steps) {
    [this.#kind, this.#stepsLeft, this.hasStruck] = [kind, steps, false];
  }

  end() {
    this.#stepsLeft = Infinity;
  }

  /** A back end fails with a `CoralError`, and the system with a plain one. */
  step({ needsSpace, isSystem }) {
    if (this.#kind === 'full' && !needsSpace) return;
    if (this.#stepsLeft-- > 0) return;
    this.hasStruck = true;
    const cause = this.#kind === 'full' ? 'no space left on device' : 'killed';
    throw isSystem ? new Error(cause) : new CoralError('CORAL_IO', cause);
  }
}

/** Makes each change to a file beneath the folder a step, until the result is called. Nothing is flushed meanwhile. */
export function failDisk(folder, failures) {
  const real = { ...fs };
  for (const name of [...REMOVING, ...WRITING]) {
    fs[name] = (path, ...rest) => {
      if (!String(path).startsWith(folder)) return real[name](path, ...rest);
      // Making a folder that exists takes no space.
      if (name === 'mkdirSync' && real.existsSync(path)) return undefined;
      if (name === 'writeFileSync') real.writeFileSync(path, rest[0].slice(0, 9));
      failures.step({ needsSpace: WRITING.includes(name), isSystem: true });
      return name === 'writeFileSync' ? real.writeFileSync(path, rest[0]) : real[name](path, ...rest);
    };
  }
  fs.fsyncSync = () => {};
  return () => [...REMOVING, ...WRITING, 'fsyncSync'].forEach((name) => (fs[name] = real[name]));
}

/** A call may fail before it has done anything, or once it has done all. A write may also stop half way. */
export function failing(backend, failures) {
  const calls = {
    files: backend.files,
    shelves: backend.shelves,
    lock: backend.lock?.bind(backend),
    close: () => backend.close(),
  };
  for (const name of ['settings', 'states', 'read', 'sum', 'expire', 'saveSettings', 'saveState', 'write']) {
    const needsSpace = /^(save|write)/.test(name);
    calls[name] = async (...args) => {
      failures.step({ needsSpace });
      const result = await backend[name](...args);
      if (needsSpace) failures.step({ needsSpace });
      return result;
    };
  }
  const { write } = calls;
  calls.write = async (monitor, level, summaries) => {
    const half = summaries.length >> 1;
    if (half > 0) await write(monitor, level, summaries.slice(half));
    await write(monitor, level, half > 0 ? summaries.slice(0, half) : summaries);
  };
  return calls;
}

/** A store whose back end fails as planned. Close it yourself. */
export async function openFailing(options, failures) {
  const policy = { readOnly: false, log: silentLog, now: Date.now, ...options };
  return new Store(failing(await openBackend(options), failures), policy);
}

/** Runs `work` on a store, and kills it after so many steps. Returns whether the work had that many. */
export async function killAt(steps, options, work) {
  const failures = new Failures();
  const store = await openFailing(options, failures);
  const restoreDisk = options.directory && failDisk(options.directory, failures);
  failures.plan('kill', steps);
  try {
    await work(store);
  } catch (error) {
    if (!failures.hasStruck) throw error;
  } finally {
    restoreDisk?.();
    await store.close();
  }
  return failures.hasStruck;
}

export const DAMAGE = {
  deleted: (path) => fs.rmSync(path),
  cut: (path, random) => rewrite(path, (bytes) => bytes.subarray(0, random(bytes.length - 1))),
  flipped: (path, random) =>
    rewrite(path, (bytes) => {
      // A record's last newline means nothing.
      bytes[random(bytes.length - 1)] ^= 1 << random(8);
      return bytes;
    }),
};

/** Through a rename, since a file's times may be too coarse to show so quick a change. */
function rewrite(path, change) {
  fs.writeFileSync(`${path}.new`, change(fs.readFileSync(path)));
  fs.renameSync(`${path}.new`, path);
}

/** The files that hold a store's data, by their paths within it. */
export function storedFiles(directory) {
  return fs
    .readdirSync(directory, { recursive: true })
    .filter((path) => /\.(json|parquet)$/.test(path) && !path.includes('.drafts'))
    .sort();
}

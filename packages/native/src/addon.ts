import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { threadCount } from './system/threads.ts';

/** `twin` forces the TypeScript implementation; `auto` takes the addon when it loads. */
export type Implementation = 'auto' | 'twin';

/** `missing` means that no binary would load, and `disabled` that CORAL_NATIVE=0 is set. */
export type AddonStatus = 'loaded' | 'disabled' | 'missing';

let binding: object | null | undefined;
/** What the addon was last told. */
let threads = 1;

function load(): object | null {
  try {
    const require = createRequire(import.meta.url);
    const root = process.env.CORAL_ADDON_DIR ?? dirname(require.resolve('@coral/native/package.json'));
    // The usual case is tried by name, which spares every command the milliseconds of a search.
    const usual = resolve(root, `prebuilds/${process.platform}-${process.arch}/coral.glibc.node`);
    if (existsSync(usual) && !existsSync('/etc/alpine-release')) {
      const module = { exports: {} };
      process.dlopen(module, usual);
      return module.exports;
    }
    return (require('node-gyp-build') as (root: string) => object)(root);
  } catch {
    return null;
  }
}

/** Whether the C++ addon is in use. Without it, TypeScript gives the same results more slowly. */
export function addonStatus(): AddonStatus {
  if (process.env.CORAL_NATIVE === '0') return 'disabled';
  if (binding === undefined) binding = load();
  return binding ? 'loaded' : 'missing';
}

/** The addon, typed as the part of it that the caller uses; undefined where the twin is to run. */
export function addon<Part>(implementation: Implementation = 'auto'): Part | undefined {
  if (implementation !== 'auto' || addonStatus() !== 'loaded') return undefined;
  if (threads !== threadCount()) (binding as { setThreads(count: number): void }).setThreads((threads = threadCount()));
  return binding as Part;
}

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ioError } from '@coral/base/internal';
import { AddressMap } from '@coral/ipmap';
import { buildData } from './build-data.ts';
import { fileName, type Kind } from './sources.ts';

const [TAB, NEWLINE, ZERO] = [0x09, 0x0a, 0x30];

/** `data/` lies beside the folder of the running code: in this package, and in the bundle of commands too. */
function parentFolder(): string {
  return fileURLToPath(new URL('..', import.meta.url));
}

export function dataPath(kind: Kind, suffix: 'index' | 'names'): string {
  return join(parentFolder(), 'data', fileName(kind, suffix));
}

function readData(path: string): Buffer {
  // A published package has its files already. In a checkout that was not built, the first use makes them.
  if (!existsSync(path) && existsSync(join(parentFolder(), 'src'))) buildData(parentFolder());
  try {
    return readFileSync(path);
  } catch (error) {
    throw ioError(path, 'read the bundled data (reinstall the package, or name a file of your own)', error);
  }
}

export function bundledMap(kind: Kind): AddressMap {
  const path = dataPath(kind, 'index');
  return AddressMap.fromBytes(readData(path), path);
}

/** Lines of `number⇥name`, and where in them each number's name begins. Few names are ever asked for. */
let asNames: { readonly lines: Buffer; readonly starts: ReadonlyMap<number, number> } | undefined;

function nameStarts(lines: Buffer): Map<number, number> {
  const starts = new Map<number, number>();
  for (let at = 0; at < lines.length; at++) {
    let number = 0;
    while (at < lines.length && lines[at] !== TAB) number = 10 * number + lines[at++] - ZERO;
    starts.set(number, at + 1);
    while (at < lines.length && lines[at] !== NEWLINE) at++;
  }
  return starts;
}

export function bundledAsName(origin: string): string | undefined {
  if (!asNames) {
    const lines = readData(dataPath('routes', 'names'));
    asNames = { lines, starts: nameStarts(lines) };
  }
  const start = /^(0|[1-9]\d*)$/.test(origin) ? asNames.starts.get(Number(origin)) : undefined;
  if (start === undefined) return undefined;
  const end = asNames.lines.indexOf(NEWLINE, start);
  return asNames.lines.toString('utf8', start, end < 0 ? undefined : end);
}

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ioError } from '@coral/base/internal';
import { AddressMap } from '@coral/ipmap';
import { buildData } from './build-data.ts';
import { fileName, type Kind } from './sources.ts';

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

let asNames: Map<string, string> | undefined;

export function bundledAsName(origin: string): string | undefined {
  asNames ??= new Map(
    String(readData(dataPath('routes', 'names')))
      .split('\n')
      .map((line) => line.split('\t') as [string, string]),
  );
  return asNames.get(origin);
}

import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { NO_ROUTE } from '@coral/asfinder';
import { NO_COUNTRY } from '@coral/countries';
import { AddressMap, AddressMapBuilder } from '@coral/ipmap';
import { indexCsv } from './index-csv.ts';
import { withoutPlaceholders } from './placeholders.ts';
import { fileName, SOURCES, type Kind } from './sources.ts';

/** Makes what is missing of `data/` in this package's folder, from its development dependencies. */
export function buildData(packageFolder: string): void {
  const { resolve } = createRequire(join(packageFolder, 'package.json'));
  const folder = join(packageFolder, 'data');
  // Another process may be reading or building the same file.
  const write = (name: string, content: Uint8Array | string): void => {
    mkdirSync(folder, { recursive: true });
    const temporary = join(packageFolder, 'node_modules', `.${name}.${process.pid}`);
    writeFileSync(temporary, content);
    renameSync(temporary, join(folder, name));
  };
  const routesPath = join(folder, fileName('routes', 'index'));
  const routes = (): AddressMap => AddressMap.fromBytes(readFileSync(routesPath), routesPath);
  for (const kind of ['routes', 'countries'] as const) {
    if (existsSync(join(folder, fileName(kind, 'index')))) continue;
    const { source } = SOURCES[kind];
    const from = dirname(resolve(`${source}/package.json`));
    const builder =
      kind === 'routes' ? new AddressMapBuilder(NO_ROUTE) : new AddressMapBuilder(NO_COUNTRY, { keepLengths: false });
    const names = indexCsv(join(from, basename(source)), builder);
    write(`${kind}-NOTICE`, noticeOf(kind, from));
    if (names !== '') write(fileName(kind, 'names'), names);
    const map = kind === 'routes' ? builder.build() : withoutPlaceholders(builder.build(), routes());
    write(fileName(kind, 'index'), map.toBytes());
  }
}

/** The credit and the statement of changes that CC BY asks for, then the source's own notices. */
function noticeOf(kind: Kind, from: string): string {
  const { source, version, attribution, licence } = SOURCES[kind];
  const ours =
    `${attribution}, under ${licence} (https://creativecommons.org/licenses/by/4.0/).\n` +
    `Taken from ${source} ${version} and changed: its ranges were turned into a binary index, and special-purpose, multicast, reserved and unallocated addresses were left out.\n` +
    (kind === 'countries'
      ? "Where it gives a registry's own country to a whole block, the country was inferred from the AS data, or left out.\n"
      : '');
  const theirs = readdirSync(from).filter((name) => /LICENSE|MODIFICATIONS/.test(name));
  return [ours, ...theirs.map((name) => readFileSync(join(from, name), 'utf8'))].join('\n\n');
}

import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { NO_ROUTE } from '@coral/asfinder';
import { NO_COUNTRY } from '@coral/countries';
import { AddressMapBuilder, parsePrefix } from '@coral/ipmap';
import { indexCsv } from './index-csv.ts';
import { fileName, SOURCES, type Kind } from './sources.ts';

/** Registries list some of these under their own country. */
const DOCUMENTATION = ['192.0.2.0/24', '198.51.100.0/24', '203.0.113.0/24', '2001:db8::/32', '3fff::/20'];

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
  for (const kind of Object.keys(SOURCES) as Kind[]) {
    if (existsSync(join(folder, fileName(kind, 'index')))) continue;
    const { source } = SOURCES[kind];
    const from = dirname(resolve(`${source}/package.json`));
    const builder =
      kind === 'routes' ? new AddressMapBuilder(NO_ROUTE) : new AddressMapBuilder(NO_COUNTRY, { keepLengths: false });
    const names = indexCsv(join(from, basename(source)), builder);
    if (kind === 'countries')
      for (const { address, length } of DOCUMENTATION.flatMap((it) => parsePrefix(it) ?? []))
        builder.add(address, length, 0);
    write(`${kind}-NOTICE`, noticeOf(kind, from));
    if (names !== '') write(fileName(kind, 'names'), names);
    write(fileName(kind, 'index'), builder.build().toBytes());
  }
}

/** The credit and the statement of changes that CC BY asks for, then the source's own notices. */
function noticeOf(kind: Kind, from: string): string {
  const { source, version, attribution, licence } = SOURCES[kind];
  const ours =
    `${attribution}, under ${licence} (https://creativecommons.org/licenses/by/4.0/).\n` +
    `Taken from ${source} ${version} and changed: its ranges were turned into a binary index, and the networks for documentation were left out.\n`;
  const theirs = readdirSync(from).filter((name) => /LICENSE|MODIFICATIONS/.test(name));
  return [ours, ...theirs.map((name) => readFileSync(join(from, name), 'utf8'))].join('\n\n');
}

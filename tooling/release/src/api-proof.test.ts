import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDir } from '@coral/testing';
import { brokenLines, newlyRequiredOptions } from './api-proof.ts';
import { libraryRecords } from './api-record.ts';
import { loadEntries } from './entries.ts';

const fn = (signature) => `export declare function f${signature};`;
const shape = (members) => `export interface S { ${members} }`;
const klass = (members) => `export declare class C { ${members} }`;

const HARMLESS = {
  'an optional parameter': [fn('(a: string): void'), fn('(a: string, b?: number): void')],
  'a renamed parameter': [fn('<T>(a: T): T'), fn('<T>(b: T): T')],
  'a wider parameter': [klass('m(a: string): void'), klass('m(a: string | number): void')],
  'an optional parameter of a constructor': [klass('constructor(a: 1)'), klass('constructor(a: 1, b?: 2)')],
  'a longer list of strings': [shape("k: 'a' | 'b'"), shape("k: 'a' | 'b' | 'c'")],
  'an optional member in a union': ['export type U = { a: 1 } | 2;', 'export type U = { a: 1; b?: 1 } | 2;'],
  'an alias that became an interface': ['export type S = { a: 1 };', shape('a: 1; b?: 2')],
  'a generic member': ['export interface G<T> { m(a: T): T }', 'export interface G<T> { m(b: T, c?: 1): T }'],
};
const BREAKING = {
  'a removed function': [fn('(): void'), 'export const other = 1;'],
  'a required parameter': [fn('(a: string): void'), fn('(a: string, b: number): void')],
  'a narrower parameter': [fn('(a: string | number): void'), fn('(a: string): void')],
  'a narrower parameter of a method': [klass('m(a: string | number): void'), klass('m(a: string): void')],
  'a required parameter of a constructor': [klass('constructor(a?: 1)'), klass('constructor(a: 1)')],
  'a wider result': [fn('(): string'), fn('(): string | undefined')],
  'a shorter list of strings': [shape("k: 'a' | 'b' | 'c'"), shape("k: 'a' | 'b'")],
  'a removed optional member': [shape('a: 1; b?: 2'), shape('a: 1')],
  'a member that became required': [shape('a?: 1'), shape('a: 1')],
  'a member that became optional': [shape('a: 1'), shape('a?: 1')],
  'a removed case': ['export type U = { a: 1 } | 2;', 'export type U = { b: 1 } | 2;'],
  'a removed member of an enum': ['export enum E { A, B }', 'export enum E { A }'],
  'a constant of another type': ['export const N = 1;', "export const N = '1';"],
};

// Each change is a package of its own, so that all are compiled at once.
const changes = Object.entries({ ...HARMLESS, ...BREAKING });
const libraryOf = (title) => title.replaceAll(' ', '-');
function compiled(version) {
  const folder = scratchDir();
  for (const [title, versions] of changes) {
    mkdirSync(join(folder, libraryOf(title), 'src'), { recursive: true });
    writeFileSync(join(folder, libraryOf(title), 'src/index.ts'), versions[version]);
  }
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  return loadEntries(
    folder,
    changes.map(([title]) => libraryOf(title)),
  );
}

let changed, broken;
beforeAll(() => {
  const [before, after] = [compiled(0), compiled(1)];
  const today = libraryRecords(after);
  changed = [...libraryRecords(before)].flatMap(([library, lines]) =>
    lines.filter((line) => !today.get(library).includes(line)).map((line) => ({ library, line })),
  );
  broken = brokenLines(after, changed, today);
});
const faultsOf = (title) => broken.filter((text) => text.startsWith(`api/${libraryOf(title)}.txt`));

test.each(Object.keys(HARMLESS))('%s changes a line, which still holds', (title) => {
  expect(changed.map(({ library }) => library)).toContain(libraryOf(title));
  expect(faultsOf(title)).toEqual([]);
});

test.each(Object.keys(BREAKING))('%s is a break', (title) => {
  expect(faultsOf(title)).toHaveLength(1);
});

test('a new required option is a break, unless its interface is new too', () => {
  const recorded = ['interface ReadOptions', 'ReadOptions.path: string'];
  const added = [
    'ReadOptions.log?: Log',
    'ReadOptions.size: number',
    'interface NewOptions',
    'NewOptions.size: number',
  ];
  expect(newlyRequiredOptions(recorded, [...recorded, ...added])).toEqual(['ReadOptions.size: number']);
});

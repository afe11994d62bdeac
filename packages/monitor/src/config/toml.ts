import { dirname, resolve } from 'node:path';
import { CoralError } from '@coral/base';
import { groupDigits } from '@coral/base/internal';
import { openInput, readLines, type Input } from '@coral/io';
import type { AST } from 'toml-eslint-parser';
import { Table, type Value } from './table.ts';

const MAX_CONFIG_LENGTH = 1 << 20;

async function readText(input: Input): Promise<string> {
  let text = '';
  for await (const line of readLines(input)) {
    text += `${line.text}\n`;
    if (text.length <= MAX_CONFIG_LENGTH) continue;
    throw new CoralError('CORAL_LIMIT', `${input.name}: is longer than ${groupDigits(MAX_CONFIG_LENGTH)} characters`);
  }
  return text;
}

/** The table or list at a path, made where it is missing. The parser has refused every conflict. */
function descend(root: Value, path: readonly (string | number)[], line: number): Value {
  return path.reduce((parent: Value, step, n) => {
    const fresh = { line, data: typeof path[n + 1] === 'number' ? [] : new Map<string, Value>() };
    if (typeof step === 'number') return ((parent.data as Value[])[step] ??= fresh);
    const children = parent.data as Map<string, Value>;
    if (!children.has(step)) children.set(step, fresh);
    return children.get(step) as Value;
  }, root);
}

function assign(table: Value, pairs: readonly AST.TOMLKeyValue[]): Value {
  for (const { key, value, loc } of pairs) {
    const path = key.keys.map((part) => (part.type === 'TOMLBare' ? part.name : part.value));
    Object.assign(descend(table, path, loc.start.line), valueOf(value));
  }
  return table;
}

function valueOf(node: AST.TOMLContentNode): Value {
  const { line } = node.loc.start;
  if (node.type === 'TOMLInlineTable') return assign({ line, data: new Map() }, node.body);
  return { line, data: node.type === 'TOMLArray' ? node.elements.map(valueOf) : node.value };
}

/**
 * Reads a TOML file with `read`, and then refuses any key that it did not ask for. Paths in a file are relative to
 * its folder, and those in standard input to the current one.
 */
export async function readToml<Result>(file: string | Input, read: (top: Table) => Result): Promise<Result> {
  const input = typeof file === 'string' ? await openInput(file) : file;
  const text = await readText(input);
  const { parseTOML, ParseError } = await import('toml-eslint-parser');
  const root: Value = { line: 1, data: new Map() };
  try {
    for (const node of parseTOML(text).body[0].body) {
      if (node.type === 'TOMLKeyValue') assign(root, [node]);
      else assign(descend(root, node.resolvedKey, node.loc.start.line), node.body);
    }
  } catch (cause) {
    if (cause instanceof RangeError)
      throw new CoralError('CORAL_LIMIT', `${input.name}: is nested too deeply`, { cause });
    if (!(cause instanceof ParseError)) throw cause;
    const advice = 'expected TOML, such as title = "Campus"';
    throw new CoralError('CORAL_MALFORMED', `${input.name}:${cause.lineNumber}: ${cause.message}; ${advice}`, {
      cause,
    });
  }
  const folder = resolve(typeof file === 'string' ? dirname(file) : '.');
  const top = new Table({ name: input.name, folder }, root);
  const result = read(top);
  top.refuseUnread();
  return result;
}

type Setting = string | number | boolean | readonly string[] | undefined;

/** A table's lines, under its heading if it has one. Nothing where no setting has a value. */
export function tomlText(heading: string, settings: Readonly<Record<string, Setting>>): string {
  // JSON's strings and lists are TOML's too, but for DEL.
  const lines = Object.entries(settings).flatMap(([key, value]) =>
    value === undefined ? [] : `${key} = ${JSON.stringify(value).replaceAll('\x7f', '\\u007f')}\n`,
  );
  return lines.length === 0 ? '' : `${heading && `\n${heading}\n`}${lines.join('')}`;
}

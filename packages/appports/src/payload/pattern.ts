import { Mistake } from '../mistake.ts';

/** How far into a payload a pattern may reach. */
const MAX_REACH = 1500;

/**
 * Conditions on bytes at fixed places, as four numbers each: the byte at an offset, under a mask, lies between two
 * values. There is no repetition and no choice, so a match takes one step for each.
 */
export interface Pattern {
  readonly conditions: Uint16Array;
  /** The bytes that must have been captured. */
  readonly size: number;
}

const TERM =
  /\s*(?:(?<text>"(?:[^"\\]|\\.)*")(?<anyCase>i\b)?|@(?<offset>\d+)(?!\S)|(?<low>[\da-f]{2})(?<sign>[-/])(?<high>[\da-f]{2})(?!\S)|(?:0x)?(?<hex>(?:[\da-f]{2}|\?\?)+)(?![^\s"]))/iy;
const ESCAPES: Record<string, string> = { r: '\r', n: '\n', t: '\t', '\\': '\\', '"': '"' };

/** A line's items: commas part them and ` #` begins a comment, but not inside quotes. */
export function splitPatterns(line: string): string[] {
  const items: string[] = [];
  let [start, at, isQuoted] = [0, 0, false];
  for (; at < line.length; at++) {
    const character = line[at];
    if (character === '"') isQuoted = !isQuoted;
    else if (isQuoted) at += Number(character === '\\');
    else if (character === '#' && (at === 0 || /\s/.test(line[at - 1]))) break;
    else if (character === ',') {
      items.push(line.slice(start, at));
      start = at + 1;
    }
  }
  return [...items, line.slice(start, at)].map((item) => item.trim());
}

function bytesOfText(quoted: string): number[] {
  return (quoted.slice(1, -1).match(/\\x[\da-f]{2}|\\.|[^\\]+/gi) ?? []).flatMap((part) => {
    if (!part.startsWith('\\')) return [...Buffer.from(part)];
    if (part.length === 4) return parseInt(part.slice(2), 16);
    if (part[1] in ESCAPES) return ESCAPES[part[1]].charCodeAt(0);
    throw new Mistake(String.raw`one of the escapes \r \n \t \\ \" and \x00`, part);
  });
}

export function parsePattern(text: string): Pattern {
  const conditions: number[] = [];
  let [at, size] = [0, 0];
  const add = (mask: number, low: number, high = low): void => {
    if (mask !== 0) conditions.push(at, mask, low, high);
    size = Math.max(size, ++at);
    if (size > MAX_REACH) throw new Mistake(`a pattern within the first ${MAX_REACH} bytes`, text);
  };
  if (text.length > 8 * MAX_REACH) throw new Mistake(`a pattern of at most ${8 * MAX_REACH} characters`, text);
  for (let next = 0; next < text.length; next = TERM.lastIndex) {
    TERM.lastIndex = next;
    const term: Partial<Record<string, string>> | undefined = TERM.exec(text)?.groups;
    if (!term) {
      throw new Mistake('the name of a signature, or a pattern such as "GET " or 16 03 ??', text.slice(next).trim());
    }
    if (term.offset) at = Number(term.offset);
    for (const pair of term.hex?.match(/../g) ?? []) add(pair === '??' ? 0 : 0xff, parseInt(pair, 16));
    for (const byte of term.text ? bytesOfText(term.text) : []) {
      const mask = term.anyCase && /[a-z]/i.test(String.fromCharCode(byte)) ? 0xdf : 0xff;
      add(mask, byte & mask);
    }
    if (!term.low || !term.high) continue;
    const [low, high] = [parseInt(term.low, 16), parseInt(term.high, 16)];
    if (term.sign === '-' && low <= high) add(0xff, low, high);
    else if (term.sign === '/' && (low & high) === low) add(high, low);
    else throw new Mistake('a range or a mask that some byte fits', term.low + term.sign + term.high);
  }
  if (conditions.length === 0) throw new Mistake('a signature, or a pattern that fixes at least one byte', text);
  return { conditions: Uint16Array.from(conditions), size };
}

export function fitsPattern({ conditions, size }: Pattern, bytes: Uint8Array, from: number, to: number): boolean {
  if (to - from < size) return false;
  for (let i = 0; i < conditions.length; i += 4) {
    const value = bytes[from + conditions[i]] & conditions[i + 1];
    if (value < conditions[i + 2] || value > conditions[i + 3]) return false;
  }
  return true;
}

export function mayBeginWith({ conditions }: Pattern, byte: number): boolean {
  const [offset, mask, low, high] = [conditions[0], conditions[1], conditions[2], conditions[3]];
  return offset !== 0 || ((byte & mask) >= low && (byte & mask) <= high);
}

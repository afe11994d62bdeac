// The records of a networks file: its lines, whichever way it was saved, and their cells.
import { CoralError, type Log } from '@coral/base';
import { groupDigits } from '@coral/base/internal';
import type { Input, Line } from '@coral/io';
import { utf8Source } from '@coral/io/internal';
import { looksLikeNetwork } from './span.ts';

const MAX_BYTES = 64 << 20;
/** A sheet may be saved with all of its 1,048,576 rows. */
const MAX_LINES = 2_000_000;
const MAX_RECORD_LENGTH = 10_000;

const QUOTED = '"((?:[^"]|"")*)"';
const CLOSED_QUOTES = new RegExp(`(?<=^|[\\s,;])${QUOTED}(?!")`, 'g');
const OPEN_QUOTE = /(^|[,;\t]) *"/;

/** A cell is quoted, or else runs up to the next separator. */
const CELLS = new Map(
  [',', ';', '\t'].map((mark) => [mark, new RegExp(`(?: *${QUOTED} *(?:# .*)?|([^${mark}]*))(?:${mark}|$)`, 'gy')]),
);

export function malformed(file: string, line: number, cause: string): CoralError {
  return new CoralError('CORAL_MALFORMED', `${file}:${line}: ${cause}`);
}

async function readBytes(input: Input): Promise<Buffer> {
  const pieces: Uint8Array[] = [];
  try {
    const source = await utf8Source(input);
    const piece = new Uint8Array(1 << 16);
    for (let total = 0, count; (count = await source.read(piece)) > 0;) {
      total += count;
      if (total > MAX_BYTES) throw new CoralError('CORAL_LIMIT', `${input.name}: expected at most 64 MiB of networks`);
      pieces.push(piece.slice(0, count));
    }
    return Buffer.concat(pieces);
  } finally {
    input.close();
  }
}

export async function readText(input: Input, log: Log): Promise<string> {
  const bytes = await readBytes(input);
  if (bytes.includes(0)) {
    throw new CoralError('CORAL_MALFORMED', `${input.name}: expected text; save a spreadsheet as CSV`);
  }
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // This is what Excel's plain "CSV" is in western Europe and the Americas.
    log.warn(`${input.name}: is not UTF-8, and was read as Windows-1252`);
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** The lines that say something. A quoted cell with line breaks in it makes one of several. */
export function* recordsIn(text: string, file: string): Generator<Line> {
  let open: Line | undefined;
  let number = 0;
  for (const [, line] of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    if (++number > MAX_LINES + 1)
      throw new CoralError('CORAL_LIMIT', `${file}: has more than ${groupDigits(MAX_LINES)} lines`);
    if (line === '') continue;
    // Otherwise a quote that was left open would swallow the networks after it.
    if (open && looksLikeNetwork(line.trim().split(/[\s,;]/, 1)[0])) break;
    const plain = line.replace(/[\u200b\ufeff]/g, '').replace(/[^\S\t]/g, ' ');
    const record = open ? { ...open, text: `${open.text} ${plain}` } : { number, text: plain };
    if (record.text.length > MAX_RECORD_LENGTH) {
      const limit = groupDigits(MAX_RECORD_LENGTH);
      throw new CoralError('CORAL_LIMIT', `${file}:${record.number}: a line is longer than ${limit} characters`);
    }
    if (/^[\s,;"]*$|^\s*"?#/.test(record.text)) continue;
    open = OPEN_QUOTE.test(withoutComment(record.text.replace(CLOSED_QUOTES, ''))) ? record : undefined;
    if (!open) yield record;
  }
  if (open) throw malformed(file, open.number, 'a quote is not closed');
}

/** `Lab #2` is a name, so a comment after one needs a blank on each side of its mark. */
function withoutComment(text: string): string {
  return text.replace(/(^|\s)#( .*)?$/, '');
}

export function splitCells(text: string, separator: string): string[] {
  const cells: string[] = [];
  for (const [, quoted, bare] of text.matchAll(CELLS.get(separator)!)) {
    cells.push((quoted?.replaceAll('""', '"') ?? withoutComment(bare)).trim());
    if (quoted === undefined && /(^|\s)# /.test(bare)) break;
  }
  return cells;
}

/** The separators that a line has, in the order in which they first come. */
export function separatorsIn(text: string): string[] {
  return [...new Set(text.replace(CLOSED_QUOTES, '').match(/[,;\t]/g))];
}

/** The rest of a typed line as one cell. */
export function wholeCell(text: string): string {
  const quoted = new RegExp(`^${QUOTED}\\s*(#.*)?$`).exec(text.trim());
  return (quoted?.[1].replaceAll('""', '"') ?? withoutComment(text)).trim();
}

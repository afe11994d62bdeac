import { CoralError } from '@coral/base';
import { groupDigits } from '@coral/base/internal';
import type { Input } from '@coral/io';
import { utf8Source } from '@coral/io/internal';
import type { Destination } from './flow-input.ts';
import { keyOf, TextRecords, type Fields } from './text-record.ts';

const MAX_OBJECT = 1 << 20;
const [LF, QUOTE, BACKSLASH, OPEN, CLOSE] = [10, 34, 92, 123, 125];

/**
 * The objects of `nfdump -o json`, in an array or one to a line. They are cut out by their braces, since the whole
 * may be larger than memory, and since nfdump puts remarks between them that are not JSON.
 */
export async function* readJsonFile(input: Input, to: Destination): AsyncGenerator<void> {
  const records = new TextRecords(input.name, to);
  const source = await utf8Source(input);
  const buffer = Buffer.allocUnsafe(MAX_OBJECT);
  let [start, at, end, depth, line, startLine] = [0, 0, 0, 0, 1, 1];
  let inString = false;
  for (let count; (count = await source.read(buffer.subarray(end))) > 0;) {
    for (end += count; at < end; at++) {
      const byte = buffer[at];
      if (byte === LF) [line, inString] = [line + 1, false];
      else if (inString) {
        if (byte === BACKSLASH) at++;
        inString = byte !== QUOTE;
      } else if (byte === QUOTE) inString = depth > 0;
      else if (byte === OPEN && depth++ === 0) [start, startLine] = [at, line];
      else if (byte === CLOSE && depth > 0 && --depth === 0)
        addObject(buffer.toString('utf8', start, at + 1), startLine, records);
    }
    const done = depth > 0 ? start : end;
    buffer.copyWithin(0, done, end);
    [start, at, end] = [0, at - done, end - done];
    if (end === MAX_OBJECT) {
      throw new CoralError(
        'CORAL_LIMIT',
        `${input.name}:${startLine}: a record is longer than ${groupDigits(MAX_OBJECT)} bytes`,
      );
    }
    yield;
  }
  if (depth > 0) records.reject(startLine, 'a whole record, but the file ends inside it');
  records.finish();
}

function addObject(text: string, line: number, records: TextRecords): void {
  let object: Record<string, unknown>;
  try {
    object = JSON.parse(text) as Record<string, unknown>;
  } catch {
    return records.reject(line, 'a JSON object');
  }
  const fields: Fields = {};
  for (const name in object) {
    const [key, value] = [records.wanted(keyOf(name)), object[name]];
    if (key && (typeof value === 'string' || typeof value === 'number')) fields[key] ??= String(value).trim();
  }
  records.add(fields, line);
}

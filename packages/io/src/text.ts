import { CoralError } from '@coral/base';
import { groupDigits } from '@coral/base/internal';
import { chunkSource, type ByteSource } from './byte-source.ts';
import { openInput, type Input } from './input.ts';

export const MAX_LINE_LENGTH = 1 << 20;

/** A line of text, without its ending. */
export interface Line {
  /** From 1. */
  readonly number: number;
  /** Without its line ending and trailing blanks. */
  readonly text: string;
}

/** UTF-16 is told by its byte-order mark, or by the zero bytes of ASCII text. */
function encodingOf(head: Uint8Array): string {
  if ((head[0] === 0xff && head[1] === 0xfe) || (head[0] > 0 && head[1] === 0)) return 'utf-16le';
  if ((head[0] === 0xfe && head[1] === 0xff) || (head[0] === 0 && head[1] > 0)) return 'utf-16be';
  return 'utf-8';
}

/** The input as UTF-8 with no byte-order mark, however it was saved. */
export async function utf8Source(input: Input): Promise<ByteSource> {
  const head = await input.peek(3);
  const encoding = encodingOf(head);
  if (encoding !== 'utf-8') return chunkSource(transcode(input, encoding), () => input.close());
  if (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) await input.read(new Uint8Array(3));
  return input;
}

async function* transcode(input: ByteSource, encoding: string): AsyncGenerator<Uint8Array> {
  for await (const text of decode(input, encoding)) yield Buffer.from(text);
}

async function* decode(source: ByteSource, encoding: string): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding);
  const bytes = new Uint8Array(1 << 16);
  for (let length; (length = await source.read(bytes)) > 0;) {
    yield decoder.decode(bytes.subarray(0, length), { stream: true });
  }
  yield decoder.decode();
}

/** The lines of a text, plain or compressed, with any of the three line endings. Closes the input. */
export async function* readLines(file: string | Input): AsyncGenerator<Line> {
  const input = typeof file === 'string' ? await openInput(file) : file;
  let number = 0;
  let rest = '';
  try {
    for await (const text of decode(await utf8Source(input), 'utf-8')) {
      // A final CR is held back, since its LF may come in the next read.
      const lines = (rest + text).split(/\r\n|\n|\r(?!$)/);
      rest = lines.pop() ?? '';
      for (const line of lines) yield { number: ++number, text: line.trimEnd() };
      if (rest.length > MAX_LINE_LENGTH) {
        const limit = groupDigits(MAX_LINE_LENGTH);
        throw new CoralError('CORAL_LIMIT', `${input.name}:${number + 1}: a line is longer than ${limit} characters`);
      }
    }
    if (rest !== '') yield { number: number + 1, text: rest.trimEnd() };
  } finally {
    input.close();
  }
}

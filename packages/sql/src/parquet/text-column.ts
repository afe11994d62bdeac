import { putIpv4, putIpv6, putNumber } from '@coral/native/internal';
import { GrowingBytes } from '@coral/t2/internal';
import type { Ascii } from '@coral/table';
import { GroupLabels } from './group-labels.ts';
import { Levels } from './levels.ts';
import type { Join } from './page-memory.ts';
import { dictionaryPages, plainPages, withRoom, type Chunk } from './pages.ts';
import { isCells, type Addresses, type Labels, type TextValues } from './schema.ts';

enum Text {
  /** A plain text has its length before it. */
  LENGTH_BYTES = 4,
  LONGEST_PREFIX = 49,
  SLASH = 47,
}

/** Comparing more labels than this costs more than it is likely to save a reader. */
const MOST_LABELS_FOR_BOUNDS = 1024;

function putAddresses(out: DataView, at: number, { kind, bytes, stride }: Addresses, from: number, to: number): number {
  const isIpv4 = kind.endsWith('4');
  const isPrefix = kind.startsWith('prefix');
  for (let key = from * stride; key < to * stride; key += stride) {
    const start = at + Text.LENGTH_BYTES;
    let end =
      isIpv4 || (kind === 'ip' && bytes[key + 16] === 4)
        ? putIpv4(out, start, bytes, key)
        : putIpv6(out, start, bytes, key);
    if (isPrefix) {
      out.setUint8(end, Text.SLASH);
      end = putNumber(out, end + 1, bytes[key + (isIpv4 ? 4 : 16)]);
    }
    out.setInt32(at, end - start, true);
    at = end;
  }
  return at;
}

function putAscii(out: DataView, at: number, { bytes, stride, width }: Ascii, from: number, to: number): number {
  for (let cell = from * stride; cell < to * stride; cell += stride) {
    out.setInt32(at, width, true);
    at += Text.LENGTH_BYTES;
    for (let n = 0; n < width; n++) out.setUint8(at++, bytes[cell + n]);
  }
  return at;
}

/** Gathers one row group's texts: in a dictionary, until addresses come, of which too few repeat. */
export class TextColumn {
  readonly levels = new Levels(false);
  readonly #dictionary = new GroupLabels();
  #indexes: Int32Array = new Int32Array(0);
  #indexCount = 0;
  /** The texts that come before those of the dictionary. */
  readonly #plain = new GrowingBytes();
  #plainEnd = 0;

  add(values: TextValues, from: number, to: number): void {
    if ('kind' in values) {
      this.#leaveDictionary();
      const longest = values.kind === 'ascii' ? values.width : Text.LONGEST_PREFIX;
      this.#plain.reserve(this.#plainEnd + (to - from) * (Text.LENGTH_BYTES + longest));
      const [out, at] = [this.#plain.view, this.#plainEnd];
      this.#plainEnd =
        values.kind === 'ascii' ? putAscii(out, at, values, from, to) : putAddresses(out, at, values, from, to);
      return this.levels.addValues(to - from);
    }
    const end = this.#indexCount + to - from;
    this.#indexes = withRoom(this.#indexes, end);
    if (isCells(values)) {
      for (let row = from; row < to; row++) this.#addCell(values[row]?.toString());
    } else if ('constant' in values) {
      this.#indexes.fill(this.#dictionary.placeOf(String(values.constant)), this.#indexCount, end);
      this.#indexCount = end;
      this.levels.addValues(to - from);
    } else {
      this.#addLabels({ labels: values.labels, places: values.places.subarray(from, to) });
    }
  }

  /** Encodes what was gathered, and starts afresh. */
  take(join: Join): Chunk {
    const chunk = this.#plainEnd > 0 || this.#indexCount === 0 ? this.#plainChunk(join) : this.#dictionaryChunk(join);
    this.levels.clear();
    this.#dictionary.clear();
    this.#indexCount = this.#plainEnd = 0;
    return chunk;
  }

  #addCell(text: string | undefined): void {
    if (text === undefined) return this.levels.addNulls(1);
    this.#indexes[this.#indexCount++] = this.#dictionary.placeOf(text);
    this.levels.addValues(1);
  }

  #addLabels({ labels, places }: Labels): void {
    const count = this.#dictionary.translate(labels, places, this.#indexes, this.#indexCount);
    this.levels.addNumbers(places, count - this.#indexCount);
    this.#indexCount = count;
  }

  #putPlain(text: string): void {
    const start = this.#plainEnd + Text.LENGTH_BYTES;
    this.#plain.reserve(start + 3 * text.length);
    const { bytes } = this.#plain;
    // A call to `write` costs more than copying a short ASCII text.
    let length = 0;
    for (let code; length < text.length && (code = text.charCodeAt(length)) < 0x80; length++)
      bytes[start + length] = code;
    if (length < text.length) length = bytes.write(text, start);
    this.#plain.view.setInt32(this.#plainEnd, length, true);
    this.#plainEnd = start + length;
  }

  #leaveDictionary(): void {
    for (let n = 0; n < this.#indexCount; n++) this.#putPlain(this.#dictionary.labels[this.#indexes[n]]);
    this.#indexCount = 0;
  }

  #plainChunk(join: Join): Chunk {
    this.#leaveDictionary();
    return {
      pages: plainPages(join, this.levels, this.#plain.bytes.subarray(0, this.#plainEnd)),
      nulls: this.levels.nulls,
    };
  }

  #dictionaryChunk(join: Join): Chunk {
    const { labels } = this.#dictionary;
    for (const label of labels) this.#putPlain(label);
    const plain = this.#plain.bytes.subarray(0, this.#plainEnd);
    const pages = dictionaryPages(join, this.levels, plain, labels.length, this.#indexes.subarray(0, this.#indexCount));
    // Parquet orders texts by their bytes. JavaScript agrees as long as they are ASCII.
    const hasBounds = labels.length <= MOST_LABELS_FOR_BOUNDS && labels.every((label) => /^[ -~]{0,64}$/.test(label));
    const sorted = hasBounds ? labels.toSorted() : [];
    return { pages, nulls: this.levels.nulls, least: sorted.at(0), greatest: sorted.at(-1) };
  }
}

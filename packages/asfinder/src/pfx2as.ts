import { CoralError } from '@coral/base';
import { groupDigits } from '@coral/base/internal';
import type { Input } from '@coral/io';
import { MAX_LINE_LENGTH, utf8Source } from '@coral/io/internal';
import { parsePrefix, type AddressMapBuilder } from '@coral/ipmap';
import { MAX_AS, normalizeOrigins } from './origin.ts';

const TAB = 9;
const LF = 10;
const CR = 13;
const DOT = 46;
/** All AS numbers that have been assigned are below this. */
const PLAIN_AS_LIMIT = 1 << 20;

/** Reads lines of `network length AS`, as in CAIDA's pfx2as files and parse_bgp_dump's output. */
export async function readPfx2as(input: Input, builder: AddressMapBuilder): Promise<void> {
  const text = Buffer.allocUnsafe(MAX_LINE_LENGTH + 2);
  const lines = new Lines(text, builder, input.name);
  const source = await utf8Source(input);
  try {
    let end = 0;
    for (let count; (count = await source.read(text.subarray(end, -1))) > 0;) {
      end += count;
      const filled = text.subarray(0, end);
      // A final CR is held back, since its LF may come in the next read.
      const whole = 1 + Math.max(filled.lastIndexOf(LF), filled.subarray(0, -1).lastIndexOf(CR));
      if (whole === 0 && end > MAX_LINE_LENGTH)
        throw lines.error(`a shorter line; the limit is ${groupDigits(MAX_LINE_LENGTH)} bytes`);
      lines.read(whole);
      text.copyWithin(0, whole, end);
      end -= whole;
    }
    text[end] = LF;
    lines.read(end + 1);
  } finally {
    source.close();
  }
}

/** Returns what was expected, for a bad line. */
function addLine(line: string, builder: AddressMapBuilder): string | undefined {
  const fields = line
    .split('#', 1)[0]
    .trim()
    .split(/[\s/]+/);
  if (fields.length === 1 && fields[0] === '') return undefined;
  if (fields.length !== 3) return 'a network, a length and an AS, such as 192.0.2.0 24 64500';
  const prefix = parsePrefix(`${fields[0]}/${fields[1]}`);
  if (!prefix) return 'an IPv4 network with a length up to 32, or an IPv6 network with one up to 128';
  const origins = normalizeOrigins(fields[2]);
  if (!origins) return `an AS number up to ${MAX_AS}, a set such as {32,54}, or several such as 10_20`;
  builder.add(prefix.address, prefix.length, builder.label(origins));
  return undefined;
}

class Lines {
  readonly #text: Buffer;
  readonly #builder: AddressMapBuilder;
  readonly #name: string;
  readonly #fields = new Uint8Array(5);
  readonly #address = this.#fields.subarray(0, 4);
  /** By AS number, its label, or 0 where it has none yet. */
  readonly #labels = new Int32Array(PLAIN_AS_LIMIT);
  #number = 1;

  constructor(text: Buffer, builder: AddressMapBuilder, name: string) {
    this.#text = text;
    this.#builder = builder;
    this.#name = name;
  }

  /** Reads the text up to `end`, where a line has just ended. */
  read(end: number): void {
    const text = this.#text;
    for (let at = 0; at < end; this.#number++) {
      let stop = this.#addPlain(at);
      if (stop < 0) {
        for (stop = at; text[stop] !== LF && text[stop] !== CR;) stop++;
        const expected = addLine(text.toString('utf8', at, stop), this.#builder);
        if (expected) throw this.error(expected);
      }
      at = stop + (text[stop] === CR && text[stop + 1] === LF ? 2 : 1);
    }
  }

  error(expected: string): CoralError {
    return new CoralError('CORAL_MALFORMED', `${this.#name}:${this.#number}: expected ${expected}`);
  }

  /** Takes the usual line, IPv4 with one origin, without making strings. Returns its end, or -1 for another kind. */
  #addPlain(at: number): number {
    const text = this.#text;
    const fields = this.#fields;
    let value = 0;
    let byte = 0;
    for (let field = 0; field <= 5; field++) {
      value = text[at++] - 48;
      if (value >>> 0 > 9) return -1;
      for (byte = text[at++]; (byte - 48) >>> 0 <= 9 && value < 0x1000000; byte = text[at++])
        value = 10 * value + byte - 48;
      if (field === 5) break;
      if (value > 255 || byte !== (field < 3 ? DOT : TAB)) return -1;
      fields[field] = value;
    }
    if ((byte !== LF && byte !== CR) || fields[4] > 32 || value >= PLAIN_AS_LIMIT) return -1;
    const label = (this.#labels[value] ||= this.#builder.label(String(value)));
    this.#builder.add(this.#address, fields[4], label);
    return at - 1;
  }
}

import { CoralError } from '@coral/base';
import { utf8Source, type Input } from '@coral/io';
import { parsePrefix, readWhole, type AddressMapBuilder } from '@coral/ipmap';
import { MAX_AS, normalizeOrigins } from './origin.ts';

const [TAB, LF, CR, DOT, ZERO] = [9, 10, 13, 46, 48];
const SEPARATORS = Uint8Array.of(DOT, DOT, DOT, TAB, TAB);
const CACHE_SIZE = 1 << 17;

/** Reads lines of `network length AS`, as in CAIDA's pfx2as files and parse_bgp_dump's output. */
export async function readPfx2as(input: Input, builder: AddressMapBuilder): Promise<void> {
  const text = await readWhole(await utf8Source(input), input.name);
  const plain = new PlainLines(text, builder);
  for (let at = 0, number = 1; at < text.length; number++) {
    let end = plain.add(at);
    if (end < 0) {
      for (end = at; end < text.length && text[end] !== LF && text[end] !== CR;) end++;
      const expected = end - at > 1 << 20 ? 'a shorter line' : addLine(text.toString('utf8', at, end), builder);
      if (expected) throw new CoralError('CORAL_MALFORMED', `${input.name}:${number}: expected ${expected}`);
    }
    at = end + (text[end] === CR && text[end + 1] === LF ? 2 : 1);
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

/** Takes the lines that make up nearly all of a table, IPv4 with one origin, without making strings. */
class PlainLines {
  readonly #text: Uint8Array;
  readonly #builder: AddressMapBuilder;
  readonly #fields = new Uint8Array(5);
  readonly #address = this.#fields.subarray(0, 4);
  /** Pairs of an AS number and its label. Zeros are right too: AS 0 has label 0. */
  readonly #labels = new Uint32Array(2 * CACHE_SIZE);

  constructor(text: Uint8Array, builder: AddressMapBuilder) {
    this.#text = text;
    this.#builder = builder;
  }

  /** Where the line ends, or -1 if it is not such a line. */
  add(at: number): number {
    const text = this.#text;
    const last = text.length - 1;
    let value = 0;
    for (let field = 0; field <= 5; field++) {
      const from = at;
      for (value = 0; at < last && text[at] >= ZERO && text[at] <= ZERO + 9; at++) value = 10 * value + text[at] - ZERO;
      if (at === from) return -1;
      if (field === 5) break;
      if (value > 255 || text[at++] !== SEPARATORS[field]) return -1;
      this.#fields[field] = value;
    }
    if ((text[at] !== LF && text[at] !== CR) || this.#fields[4] > 32 || value > MAX_AS) return -1;
    const slot = 2 * (value & (CACHE_SIZE - 1));
    if (this.#labels[slot] !== value) {
      this.#labels[slot] = value;
      this.#labels[slot + 1] = this.#builder.label(String(value));
    }
    this.#builder.add(this.#address, this.#fields[4], this.#labels[slot + 1]);
    return at;
  }
}

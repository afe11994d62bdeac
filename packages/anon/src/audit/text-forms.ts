import { parseAddress } from '@coral/base';

export interface WrittenAddress {
  readonly address: Uint8Array;
  readonly form: 'text' | 'reversed';
  /** Where it begins in the text. */
  readonly at: number;
}

/* eslint-disable no-control-regex -- DNS puts a label's length where a name has a dot */
/** Hosts are named 10-0-0-1, and FTP sends 10,0,0,1. The look-aheads let matches overlap. */
const FOUR_NUMBERS =
  /(?<!\d)(?=(\d{1,3})[-.,_\x01-\x03](\d{1,3})[-.,_\x01-\x03](\d{1,3})[-.,_\x01-\x03](\d{1,3})(?!\d))/g;
const NIBBLES = /(?=((?:[\da-f][.\x01]){31}[\da-f]))/gi;
const HEX_GROUPS = /[\da-f:.]{3,}/gi;
/* eslint-enable no-control-regex */

/** Every address that some text may spell: forwards, or backwards as in in-addr.arpa and ip6.arpa. */
export function* writtenAddresses(text: string): Generator<WrittenAddress> {
  for (const match of text.matchAll(FOUR_NUMBERS)) {
    const octets = match.slice(1).map(Number);
    if (octets.some((octet) => octet > 255)) continue;
    yield { address: Uint8Array.from(octets), form: 'text', at: match.index };
    yield { address: Uint8Array.from(octets).reverse(), form: 'reversed', at: match.index };
  }
  for (const match of text.matchAll(NIBBLES)) {
    const digits = [...match[1]].filter((_, n) => n % 2 === 0).reverse();
    yield { address: Buffer.from(digits.join(''), 'hex'), form: 'reversed', at: match.index };
  }
  for (const { 0: run, index } of text.includes(':') ? text.matchAll(HEX_GROUPS) : []) {
    if (!run.includes('::') && run.split(':').length < 7) continue;
    for (const address of ipv6Readings(run)) yield { address, form: 'text', at: index };
  }
}

/** A run may begin with the end of a word such as `addr:`, and end with a port or a full stop. */
function* ipv6Readings(run: string): Generator<Uint8Array> {
  const first = run.search(/[\da-f]{0,4}:/i);
  const ends = new Set([run.length, run.search(/[.:]?$/), run.search(/([.:]\d+)?$/)]);
  for (let start = first; start <= first + 5; start++) {
    for (const end of ends) {
      const address = end - start <= 45 ? parseAddress(run.slice(start, end)) : undefined;
      if (address?.length === 16) yield address;
    }
  }
}

/** 1 for what the forms above are made of, 2 for the zeros of UTF-16. */
const SPELLING = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, byte) =>
  byte === 0 ? 2 : Number(byte <= 3 || /[-.,_:\da-f]/i.test(String.fromCharCode(byte))),
);
/** As long as `2001::` and `fd::12`. */
const SHORTEST = 6;

/** A quick test that spares nearly all bare headers the search. */
export function maySpellAddress(bytes: Uint8Array): boolean {
  let run = 0;
  for (let at = 0; at < bytes.length && run < SHORTEST; at++) {
    const kind = SPELLING[bytes[at]];
    run = kind === 0 ? 0 : run + (kind & 1);
  }
  return run >= SHORTEST;
}

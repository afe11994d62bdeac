// The values of a filter, by the field that they are compared with.
import { parseAddress } from '@coral/base';
import { groupDigits, parseInstant } from '@coral/base/internal';
import { parsePrefix, type Prefix } from '@coral/ipmap';
import { protocolNumber, TCP_FLAG_LETTERS } from '@coral/proto/internal';
import type { Field } from '@coral/table';
import { isAsField } from '../fields.ts';
import type { Tokens } from './tokens.ts';

/** nfdump's `X` is the first six. */
const ALL_FLAGS = 63;
const COMMON_PROTOCOLS = ['tcp', 'udp', 'icmp', 'icmp6', 'gre', 'esp', 'ah', 'sctp', 'igmp', 'ospf'];

/** A `k`, `m`, `g` or `t` after it is a power of 1,000. */
function parseNumber(text: string): number | undefined {
  if (/^0x[\da-f]{1,13}$/.test(text)) return Number(text);
  const [, digits, scale] = /^(\d{1,16}(?:\.\d{1,9})?)([kmgt]?)$/.exec(text) ?? [];
  return digits === undefined ? undefined : Number(`${digits}e${scale ? 3 + 3 * 'kmgt'.indexOf(scale) : 0}`);
}

export function readNumber(tokens: Tokens, field: Field): number {
  if (field.type === 'time')
    return tokens.value('a time, such as 2026-01-06T14:00', (text) => parseInstant(text.toUpperCase()));
  if (field.name === 'pro') return tokens.value('a protocol, such as tcp or 17', protocolNumber, COMMON_PROTOCOLS);
  if (field.name === 'tcp_flags') return readFlags(tokens);
  const bits = isAsField(field) ? 32 : field.name.endsWith('_port') ? 16 : field.bits;
  const greatest = bits ? 2 ** bits - 1 : Infinity;
  return tokens.value(bits ? `a number up to ${groupDigits(greatest)}` : 'a number, such as 1500 or 10M', (text) => {
    const number = parseNumber(isAsField(field) ? text.replace(/^as/, '') : text);
    return number !== undefined && number <= greatest && (!bits || number % 1 === 0) ? number : undefined;
  });
}

export function readFlags(tokens: Tokens): number {
  return tokens.value('letters of TCP flags, from FSRPAUEC', (text) => {
    const number = parseNumber(text);
    if (number !== undefined) return number < 256 && number % 1 === 0 ? number : undefined;
    if (!/^[fsrpauecx]+$/.test(text)) return undefined;
    return [...text].reduce(
      (mask, letter) => mask | (letter === 'x' ? ALL_FLAGS : 1 << TCP_FLAG_LETTERS.indexOf(letter.toUpperCase())),
      0,
    );
  });
}

/** `172.16/16` is short for `172.16.0.0/16`. */
function parseNetwork(text: string): Prefix | undefined {
  const [, start, length] = /^(\d+(?:\.\d+){0,2})\/(\d+)$/.exec(text) ?? [];
  return parsePrefix(start ? `${start}${'.0'.repeat(4 - start.split('.').length)}/${length}` : text);
}

/** The length of a mask such as 255.255.0.0. */
function maskLength(text: string): number | undefined {
  const bits = [...(parseAddress(text) ?? [])].map((byte) => byte.toString(2).padStart(8, '0')).join('');
  return bits.length === 32 && /^1*0*$/.test(bits) ? bits.lastIndexOf('1') + 1 : undefined;
}

/** No name is looked up, since a filter may come from anyone. */
export function readPrefix(tokens: Tokens): Prefix {
  return tokens.value('an address or a network, such as 192.0.2.0/24', parseNetwork);
}

/** After `net`, an IPv4 address may have a mask in place of a length. */
export function readNetwork(tokens: Tokens): Prefix {
  const address = tokens.word();
  if (parseAddress(address)?.length !== 4 || !/^\d+\./.test(tokens.word(1))) return readPrefix(tokens);
  tokens.skip();
  return parsePrefix(`${address}/${tokens.value('a mask, such as 255.255.0.0', maskLength)}`)!;
}

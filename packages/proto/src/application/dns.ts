import type { HeaderReader } from '../describe/header-reader.ts';
import { u16 } from './bytes.ts';
import { DNS_CLASSES, DNS_OPCODES, DNS_RCODES, DNS_TYPES } from './dns-codes.ts';
import { readName, skipName } from './dns-name.ts';
import { describeData } from './dns-records.ts';
import { hostNameOfLabels } from './host-name.ts';

const HEADER = 12;
/** The flags that say whether a message is a response, its opcode and its response code. */
const OUTCOME = 0xf80f;
const QUERY_ANSWERED = 0x8000;
const TYPE_A = 1;
const TYPE_AAAA = 28;
const CLASS_IN = 1;
const SECTIONS = ['questions', 'answers', 'authorities', 'additionals'];
const COUNTS = ['questionCount', 'answerCount', 'authorityCount', 'additionalCount'];

/** The type and class of each question that can be read, without its name. */
export function dnsQuestions(message: Uint8Array): { type: number; class: number }[] {
  const questions = [];
  for (let left = u16(message, 4), at = HEADER; left > 0; left--, at += 4) {
    at = skipName(message, at);
    if (at < 0 || at + 4 > message.length) break;
    questions.push({ type: u16(message, at), class: u16(message, at + 2) });
  }
  return questions;
}

/**
 * Visits each A and AAAA answer of a successful response, with the name that was asked, spelt as a hello's is.
 * The address lies in `bytes` at `at`. On TCP, `from` is after the message's length.
 */
export function readDnsAnswers(
  bytes: Uint8Array,
  from: number,
  to: number,
  visit: (questionName: string, address: Uint8Array, at: number, length: 4 | 16) => void,
): void {
  if (to - from < HEADER || (u16(bytes, from + 2) & OUTCOME) !== QUERY_ANSWERED || u16(bytes, from + 4) !== 1) return;
  let at = skipName(bytes, from + HEADER, to);
  if (at < 0) return;
  at += 4;
  let name: string | undefined;
  for (let left = u16(bytes, from + 6); left > 0; left--) {
    const fixed = skipName(bytes, at, to);
    if (fixed < 0 || fixed + 10 > to) return;
    const type = u16(bytes, fixed);
    const length = u16(bytes, fixed + 8);
    at = fixed + 10 + length;
    if (at > to) return;
    const isAddress = (type === TYPE_A && length === 4) || (type === TYPE_AAAA && length === 16);
    if (!isAddress || u16(bytes, fixed + 2) !== CLASS_IN) continue;
    name ??= hostNameOfLabels(bytes, from + HEADER);
    if (name === undefined) return;
    visit(name, bytes, fixed + 10, length);
  }
}

export function describeDns(message: HeaderReader): void {
  message.number('id', 0, 2).flag('response', 2, 0x80).bits('opcode', 2, 1, 0x78);
  if (!message.has(4)) return;
  message.set('opcodeName', DNS_OPCODES.name((message.read(2) >> 3) & 15));
  message.flags('flags', 2, 2, '- - - - - AA TC RD RA Z AD CD').bits('rcode', 3, 1, 15);
  message.set('rcodeName', DNS_RCODES.name(message.read(3) & 15));
  COUNTS.forEach((name, n) => message.number(name, 4 + 2 * n, 2));
  let at = HEADER;
  for (const [n, section] of SECTIONS.entries()) {
    for (let left = message.read(4 + 2 * n, 2); left > 0; left--) {
      at = describeRecord(message, at, section);
      if (at < 0) return void message.set('incomplete', true);
    }
  }
}

/** Returns where the record ends, or -1 if it cannot be read. */
function describeRecord(message: HeaderReader, start: number, section: string): number {
  const name = readName(message, start);
  const at = skipName(message.bytes, start);
  const fixed = section === 'questions' ? 4 : 10;
  if (name === undefined || at < 0 || !message.has(at + fixed)) return -1;
  const record = message.part(at, fixed);
  const typeName = DNS_TYPES.name(record.read(0, 2));
  message.add(section, record.set('name', name).number('type', 0, 2).set('typeName', typeName).fields);
  if (typeName === 'OPT' && fixed > 4) {
    // RFC 6891 gives the class and the TTL other uses.
    record.number('udpSize', 2, 2).number('extendedRcode', 4).number('version', 5).flag('dnssecOk', 6, 0x80);
  } else {
    record.number('class', 2, 2).set('className', DNS_CLASSES.name(record.read(2, 2)));
    record.number('ttl', 4, 4);
  }
  const length = record.read(8, 2);
  if (!message.has(at + fixed + length)) return -1;
  Object.assign(record.fields, describeData(message, typeName, at + fixed, length).fields);
  return at + fixed + length;
}

export function describeDnsStream(header: HeaderReader): void {
  header.number('length', 0, 2);
}

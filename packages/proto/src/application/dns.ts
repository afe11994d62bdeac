import type { HeaderReader } from '../describe/header-reader.ts';
import { DNS_CLASSES, DNS_OPCODES, DNS_RCODES, DNS_TYPES } from './dns-codes.ts';
import { readName, skipName } from './dns-name.ts';
import { describeData } from './dns-records.ts';

const HEADER = 12;
const SECTIONS = ['questions', 'answers', 'authorities', 'additionals'];
const COUNTS = ['questionCount', 'answerCount', 'authorityCount', 'additionalCount'];

/** The type and class of each question that can be read, without its name. */
export function dnsQuestions(message: Uint8Array): { type: number; class: number }[] {
  const questions = [];
  const word = (at: number): number => (message[at] << 8) | message[at + 1];
  for (let left = word(4), at = HEADER; left > 0; left--, at += 4) {
    at = skipName(message, at);
    if (at < 0 || at + 4 > message.length) break;
    questions.push({ type: word(at), class: word(at + 2) });
  }
  return questions;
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

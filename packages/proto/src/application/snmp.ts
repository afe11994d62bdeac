// Versions 1 (RFC 1157), 2c (RFC 3416) and 3 (RFC 3412, 3414).
import { formatIpv4 } from '@coral/base/internal';
import type { Fields, FieldValue, HeaderReader } from '../describe/header-reader.ts';
import { elementsOf, integerOf, objectIdOf, type Element } from './ber.ts';

const [INTEGER, STRING, OBJECT_ID, SEQUENCE, ADDRESS, FIRST_PDU] = [2, 4, 6, 0x30, 0x40, 0xa0];
const UNSIGNED = [0x41, 0x42, 0x43, 0x46];
const TYPES: Readonly<Record<number, string>> = {
  0x02: 'integer',
  0x04: 'string',
  0x05: 'null',
  0x06: 'oid',
  0x40: 'address',
  0x41: 'counter',
  0x42: 'gauge',
  0x43: 'ticks',
  0x44: 'opaque',
  0x46: 'counter64',
  0x80: 'no-such-object',
  0x81: 'no-such-instance',
  0x82: 'end-of-view',
};
const VERSIONS: Readonly<Record<number, string>> = { 0: '1', 1: '2c', 3: '3' };
const PDUS = ['get', 'get-next', 'response', 'set', 'trap', 'get-bulk', 'inform', 'trap2', 'report'];
const USUAL_FIELDS = ['requestId', 'errorStatus', 'errorIndex'];
const OWN_FIELDS: Readonly<Record<string, string[]>> = {
  trap: ['enterprise', 'agent', 'genericTrap', 'specificTrap', 'ticks'],
  'get-bulk': ['requestId', 'nonRepeaters', 'maxRepetitions'],
};
const BINARY_FIELDS = ['engine', 'contextEngine'];

function hexOf(content: HeaderReader): FieldValue | undefined {
  return content.hex('data', 0).fields.data;
}

/** A value of a type that is not known, nested ones included, is given in hex. */
function valueOf({ tag, content, isCut }: Element): FieldValue | undefined {
  if (isCut) return undefined;
  if (tag === STRING) return content.text();
  if (tag === ADDRESS && content.length === 4) return formatIpv4(content.bytes);
  if (tag === OBJECT_ID) return objectIdOf(content) ?? hexOf(content);
  return (
    (tag === INTEGER || UNSIGNED.includes(tag) ? integerOf(content, tag === INTEGER) : undefined) ?? hexOf(content)
  );
}

/** Gives the first elements these names, and returns the one after them. */
function take(message: HeaderReader, elements: Element[], names: readonly string[]): Element | undefined {
  for (const [n, name] of names.slice(0, elements.length).entries()) {
    message.set(name, BINARY_FIELDS.includes(name) ? hexOf(elements[n].content) : valueOf(elements[n]));
  }
  return elements.at(names.length);
}

export function describeSnmp(message: HeaderReader): void {
  const whole = elementsOf(message).at(0);
  const [first, ...rest] = elementsOf(whole?.content);
  const version = first?.tag === INTEGER ? VERSIONS[Number(valueOf(first))] : undefined;
  message.set('version', version);
  const pdu = version === '3' ? describeVersion3(message, rest) : version && take(message, rest, ['community']);
  if (pdu && PDUS[pdu.tag - FIRST_PDU]) describePdu(message, PDUS[pdu.tag - FIRST_PDU], elementsOf(pdu.content));
  if (whole?.isCut || !(message.fields.pdu ?? message.fields.encrypted)) message.set('incomplete', true);
}

function describeVersion3(message: HeaderReader, [header, security, scoped]: Element[]): Element | undefined {
  const flags = take(message, elementsOf(header?.content), ['messageId', 'maxSize']);
  message.set('flags', flags?.content.flags('flags', 0, 1, '- - - - - reportable private authenticated').fields.flags);
  const user = elementsOf(security?.content).at(0);
  take(message, elementsOf(user?.content), ['engine', 'engineBoots', 'engineTime', 'user']);
  if (scoped?.tag === STRING) message.set('encrypted', true);
  return scoped?.tag === SEQUENCE ? take(message, elementsOf(scoped.content), ['contextEngine', 'context']) : undefined;
}

function describePdu(message: HeaderReader, name: string, elements: Element[]): void {
  const list = take(message.set('pdu', name), elements, OWN_FIELDS[name] ?? USUAL_FIELDS);
  for (const binding of elementsOf(list?.content)) {
    const [id, element] = elementsOf(binding.content);
    const oid = id?.tag === OBJECT_ID ? valueOf(id) : undefined;
    if (oid === undefined || !element) return void message.set('incomplete', true);
    const fields: Fields = { oid, type: TYPES[element.tag] ?? `tag-${element.tag}` };
    const value = valueOf(element);
    message.add('variables', value === undefined ? fields : { ...fields, value });
  }
}

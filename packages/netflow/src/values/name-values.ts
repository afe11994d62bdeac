// Servers' and applications' names from information elements, for the group `names`.
import { hostName } from '@coral/proto/internal';
import { Element } from '../formats/templates/elements.ts';
import type { Field as Slot } from '../formats/templates/template-field.ts';
import { UDP } from '../protocols.ts';
import { textCell, type RecordValues } from './record-values.ts';

/** An exporter's table of applications. */
interface ApplicationTable {
  readonly applications: ReadonlyMap<string, string>;
  nameApplication(id: string, name: string): void;
}

/** What is needed of a flow's record. */
interface NamedRecord extends Readonly<Record<'protocol' | 'sport' | 'dport', number>> {
  readonly exporter: ApplicationTable;
}

const E = Element;
const QUIC_PORT = 443;
const [SPACE, ASTERISK] = [0x20, 0x2a];
/** RFC 6759's longest: an engine, an enterprise and a selector of 8 bytes. */
const MAX_ID_BYTES = 13;

interface NameKind {
  readonly element: number;
  readonly from: string;
  /** Cisco has one element for all that NBAR extracts. An application's ID and a field's come before the text. */
  readonly tag?: Buffer;
}

/** The best first. */
const NAME_KINDS: readonly NameKind[] = [
  { element: E.quicServerName, from: 'quic' },
  { element: E.tlsServerName, from: 'tls' },
  { element: E.ntopTlsServerName, from: 'tls' },
  { element: E.httpRequestHost, from: 'http' },
  { element: E.vendorHttpHost, from: 'http' },
  { element: E.ntopHttpHost, from: 'http' },
  { element: E.subApplicationValue, from: 'http', tag: Buffer.from('030000503402', 'hex') },
  { element: E.subApplicationValue, from: 'tls', tag: Buffer.from('0d0001c53401', 'hex') },
];
const APP_ELEMENTS = [E.paloAltoAppId, E.ntopProtocolName, E.ntopApplicationName, E.vendorApplicationName];

function bytesOf(view: DataView, record: number, { offset, length }: Slot): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset + record + offset, length);
}

/** A field of fixed length is padded with zeros or blanks. */
function serverName(bytes: Uint8Array, tag: Buffer | undefined): string | undefined {
  if (tag && !tag.equals(bytes.subarray(0, tag.length))) return undefined;
  let from = tag?.length ?? 0;
  let to = bytes.indexOf(0, from);
  if (to < 0) to = bytes.length;
  while (from < to && bytes[from] === SPACE) from++;
  while (from < to && bytes[to - 1] === SPACE) to--;
  // A certificate's wildcard is no server's name.
  return tag && bytes[from] === ASTERISK ? undefined : hostName(bytes, from, to);
}

/** A selector may come in fewer bytes in a flow than in the table. Engine 0 stands for no application. */
function applicationKey(bytes: Uint8Array): string | undefined {
  if (bytes.length < 2 || bytes.length > MAX_ID_BYTES || bytes[0] === 0) return undefined;
  let start = 1;
  while (bytes[start] === 0) start++;
  return String.fromCharCode(bytes[0], ...bytes.subarray(start));
}

/** Reads the names from the records of one layout. */
export class NameValues {
  readonly #names: readonly (NameKind & { readonly slot: Slot })[];
  readonly #apps: readonly Slot[];
  readonly #id: Slot | undefined;

  constructor(slots: readonly Slot[]) {
    const slotsOf = (element: number): Slot[] => slots.filter((slot) => slot.element === element);
    this.#names = NAME_KINDS.flatMap((kind) => slotsOf(kind.element).map((slot) => ({ ...kind, slot })));
    this.#apps = [E.applicationName, ...APP_ELEMENTS].flatMap(slotsOf);
    [this.#id] = slotsOf(E.applicationId);
  }

  get slots(): Slot[] {
    return [...this.#names.map(({ slot }) => slot), ...this.#apps, ...(this.#id ? [this.#id] : [])];
  }

  read(view: DataView, at: number, record: NamedRecord, values: RecordValues): void {
    for (const { slot, tag, from } of this.#names) {
      const name = serverName(bytesOf(view, at, slot), tag);
      if (name === undefined) continue;
      // Most exporters put QUIC's name in the element for TLS.
      const isQuic = from === 'tls' && record.protocol === UDP && [record.sport, record.dport].includes(QUIC_PORT);
      values.set('server_name', name);
      values.set('name_from', isQuic ? 'quic' : from);
      break;
    }
    const key = this.#keyAt(view, at);
    values.set('app', this.#appAt(view, at) ?? (key && record.exporter.applications.get(key)));
  }

  /** An options record may be a line of the exporter's table of applications. */
  readOptions(view: DataView, at: number, exporter: ApplicationTable): void {
    const key = this.#keyAt(view, at);
    const name = key && this.#appAt(view, at);
    if (key && name) exporter.nameApplication(key, name);
  }

  #keyAt(view: DataView, at: number): string | undefined {
    return this.#id && applicationKey(bytesOf(view, at, this.#id));
  }

  #appAt(view: DataView, at: number): string | undefined {
    for (const { offset, length } of this.#apps) {
      const text = textCell(view, at + offset, length);
      if (text !== undefined) return text;
    }
    return undefined;
  }
}

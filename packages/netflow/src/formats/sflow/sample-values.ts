// What a flow sample says beside its packet: the interfaces, and the extended records.
import { addressCell, asCell, type Cell, type RecordValues } from '../../values/record-values.ts';
import { ADDRESS_SIZES, forEachRecord } from './items.ts';

const [SWITCH, ROUTER, GATEWAY, NAT, NAT_PORTS] = [1001, 1002, 1003, 1007, 1020];
/** The formats of an interface. A third stands for several. */
const [SINGLE, DISCARDED] = [0, 1];
const AS_SET = 1;
const MAX_VLAN = 4095;

/** Reads a record's words and addresses in turn. Past its end there are none. */
class Words {
  readonly #view: DataView;
  readonly #end: number;
  #at: number;

  constructor(view: DataView, at: number, end: number) {
    this.#view = view;
    this.#at = at;
    this.#end = end;
  }

  next(): number | undefined {
    this.#at += 4;
    return this.#at <= this.#end ? this.#view.getUint32(this.#at - 4) : undefined;
  }

  skip(count: number): void {
    this.#at += 4 * count;
  }

  address(): Cell {
    const size = ADDRESS_SIZES[this.next() ?? 0] ?? Infinity;
    this.#at += size;
    return size > 0 && this.#at <= this.#end ? addressCell(this.#view, this.#at - size, size) : undefined;
  }
}

/** The last AS of a path, unless the path ends in a set of several. */
function originOfPath(words: Words): Cell {
  let origin: number | undefined;
  for (let segments = words.next() ?? 0; segments > 0; segments--) {
    const [type, length] = [words.next(), words.next()];
    if (length === undefined) return undefined;
    if (length === 0) continue;
    words.skip(length - 1);
    const last = words.next();
    origin = type === AS_SET && length > 1 ? undefined : last;
  }
  return asCell(origin ?? 0);
}

function readExtended(tag: number, words: Words, values: RecordValues): void {
  if (tag === SWITCH) {
    const vlan = words.next() ?? Infinity;
    // 0 gives way to a tag in the packet's header.
    if (vlan <= MAX_VLAN && (vlan > 0 || values.get('vlan') === null)) values.set('vlan', vlan);
  } else if (tag === ROUTER) {
    values.set('next_hop', words.address());
  } else if (tag === GATEWAY) {
    // The border router, our own AS, the source's AS, its peer's, and the path to the destination.
    words.address();
    words.skip(1);
    values.set('src_as', asCell(words.next() ?? 0));
    words.skip(1);
    values.set('dst_as', originOfPath(words));
  } else if (tag === NAT) {
    values.set('nat_src', words.address());
    values.set('nat_dst', words.address());
  } else if (tag === NAT_PORTS) {
    for (const name of ['nat_sport', 'nat_dport']) {
      const port = words.next() ?? Infinity;
      if (port <= 0xffff) values.set(name, port);
    }
  }
}

function interfaceAt(view: DataView, at: number, isExpanded: boolean): [format: number, index: number] {
  const word = view.getUint32(at);
  return isExpanded ? [word, view.getUint32(at + 4)] : [word >>> 30, word & 0x3fffffff];
}

/** For a flow sample whose records begin at `records`. */
export function readSampleValues(
  view: DataView,
  records: number,
  end: number,
  isExpanded: boolean,
  values: RecordValues,
): void {
  const size = isExpanded ? 8 : 4;
  const [inFormat, input] = interfaceAt(view, records - 4 - 2 * size, isExpanded);
  const [outFormat, output] = interfaceAt(view, records - 4 - size, isExpanded);
  if (inFormat === SINGLE) values.set('in_if', input);
  if (outFormat === SINGLE) values.set('out_if', output);
  const isFateKnown = outFormat !== SINGLE || output !== 0;
  if (isFateKnown) values.set('denied', Number(outFormat === DISCARDED));
  forEachRecord(view, records, end, (tag, start, limit) => readExtended(tag, new Words(view, start, limit), values));
}

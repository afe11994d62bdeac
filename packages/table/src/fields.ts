// Every field of a flow, declared once. Tables, file formats, SQL and the reference page all follow from this list.

/** The kind of value that a field holds. */
export type FieldType = 'integer' | 'number' | 'text' | 'address' | 'prefix' | 'time';

/** How the values of two rows become one. A null gives way to any value, and `first` takes the earlier row's. */
export type MergeRule = 'sum' | 'min' | 'max' | 'or' | 'first';

/** The groups of optional columns, as `--with` names them. */
export const FIELD_GROUPS = ['ip', 'router', 'lookups', 'names'] as const;
/** A group of optional fields, as `--with` names it. */
export type FieldGroup = (typeof FIELD_GROUPS)[number];

/** The declaration of one field of a flow. */
export interface Field {
  /** The same in t2, CSV, JSON, Parquet and SQL. */
  readonly name: string;
  /** Every tuple table has those of `key` and `counts`. Only a conversion makes those of `converted`. */
  readonly group: FieldGroup | 'key' | 'converted' | 'counts' | 'connection' | 'undeclared';
  /** A second group that gives it. */
  readonly alsoIn?: FieldGroup;
  readonly type: FieldType;
  /** An integer's width. The default is 53. */
  readonly bits?: number;
  readonly unit?: string;
  readonly merge: MergeRule;
  /** Its IPFIX element. An address has two: for IPv4, and for IPv6. */
  readonly ipfix?: number | readonly [ipv4: number, ipv6: number];
  /** The key columns that decide its value. A `first` field survives a conversion only to a key that has them. */
  readonly follows?: readonly string[];
  readonly meaning: string;
}

type Declaration = Omit<Field, 'name' | 'group' | 'merge'> & { readonly merge?: MergeRule };

function group(name: Field['group'], declarations: Record<string, Declaration>): Field[] {
  return Object.entries(declarations).map(([field, rest]) => ({ name: field, group: name, merge: 'first', ...rest }));
}

/** Every field that a flow can have, in the order of their columns. */
// prettier-ignore
export const FIELDS: readonly Field[] = [
  ...group('key', {
    src: { type: 'address', ipfix: [8, 27], meaning: 'the source address' },
    dst: { type: 'address', ipfix: [12, 28], meaning: 'the destination address' },
    pro: { type: 'integer', bits: 8, ipfix: 4, meaning: 'the IP protocol' },
    ok: { type: 'integer', bits: 8, meaning: '1 where the ports were read' },
    sport: { type: 'integer', bits: 16, ipfix: 7, meaning: "the source port, or ICMP's type" },
    dport: { type: 'integer', bits: 16, ipfix: 11, meaning: "the destination port, or ICMP's code" },
  }),
  ...group('converted', {
    src_prefix: { type: 'prefix', meaning: "the source's routed prefix" },
    dst_prefix: { type: 'prefix', meaning: "the destination's routed prefix" },
  }),
  ...group('counts', {
    pkts: { type: 'integer', unit: 'packets', merge: 'sum', ipfix: 2, meaning: 'packets' },
    bytes: { type: 'integer', unit: 'bytes', merge: 'sum', ipfix: 1, meaning: 'IP bytes' },
    flows: { type: 'integer', unit: 'flows', merge: 'sum', meaning: 'the flows that the row stands for' },
    first: { type: 'time', unit: 'seconds', merge: 'min', ipfix: 152, meaning: 'the time of the earliest packet' },
    latest: { type: 'time', unit: 'seconds', merge: 'max', ipfix: 153, meaning: 'the time of the last packet' },
  }),
  ...group('ip', {
    tcp_flags: { type: 'integer', bits: 8, merge: 'or', ipfix: 6, meaning: "TCP's eight flag bits, from all packets" },
    tos: { type: 'integer', bits: 8, ipfix: 5, meaning: "the first packet's type of service or traffic class" },
    ttl_min: { type: 'integer', bits: 8, unit: 'hops', merge: 'min', ipfix: 52, meaning: 'the least TTL or hop limit' },
    ttl_max: { type: 'integer', bits: 8, unit: 'hops', merge: 'max', ipfix: 53, meaning: 'the greatest TTL or hop limit' },
    len_min: { type: 'integer', bits: 32, unit: 'bytes', merge: 'min', ipfix: 25, meaning: 'the least IP length' },
    len_max: { type: 'integer', bits: 32, unit: 'bytes', merge: 'max', ipfix: 26, meaning: 'the greatest IP length' },
  }),
  ...group('router', {
    exporter: { type: 'address', ipfix: [403, 404], meaning: 'the router that exported the flow' },
    in_if: { type: 'integer', bits: 32, ipfix: 10, meaning: 'the index of the interface on which it came in' },
    out_if: { type: 'integer', bits: 32, ipfix: 14, meaning: 'the index of the interface on which it left' },
    next_hop: { type: 'address', ipfix: [15, 62], meaning: 'the next router' },
    vlan: { type: 'integer', bits: 16, ipfix: 58, meaning: 'the outer VLAN ID' },
    rate: { type: 'number', meaning: 'the sampling rate by which the counts were multiplied' },
    denied: { type: 'integer', bits: 1, merge: 'or', ipfix: 89, meaning: '1 if the router dropped it, or the firewall refused it' },
    nat_src: { type: 'address', ipfix: [225, 281], meaning: 'the source address after translation' },
    nat_dst: { type: 'address', ipfix: [226, 282], meaning: 'the destination address after translation' },
    nat_sport: { type: 'integer', bits: 16, ipfix: 227, meaning: 'the source port after translation' },
    nat_dport: { type: 'integer', bits: 16, ipfix: 228, meaning: 'the destination port after translation' },
  }),
  ...group('lookups', {
    src_as: { type: 'text', ipfix: 16, follows: ['src'], meaning: "the source's AS, or its set of ASes" },
    dst_as: { type: 'text', ipfix: 17, follows: ['dst'], meaning: "the destination's AS, or its set of ASes" },
    src_country: { type: 'text', follows: ['src'], meaning: "the source's country code" },
    dst_country: { type: 'text', follows: ['dst'], meaning: "the destination's country code" },
    app: { type: 'text', ipfix: 96, alsoIn: 'names', follows: ['pro', 'ok', 'sport', 'dport'], meaning: 'the application: by its ports, or with `names` by the best evidence' },
    src_net: { type: 'text', follows: ['src'], meaning: "the name of the source's network, from the networks file" },
    dst_net: { type: 'text', follows: ['dst'], meaning: "the name of the destination's network" },
    direction: { type: 'text', follows: ['src', 'dst'], meaning: 'in, out, internal or transit, by those networks' },
  }),
  ...group('names', {
    server_name: { type: 'text', meaning: "the server's name, in lower case, with no port or last dot" },
    name_from: { type: 'text', meaning: 'where the name was found: tls, quic, http or dns' },
    domain: { type: 'text', meaning: 'the registrable part of the name' },
    app_from: { type: 'text', meaning: 'the evidence for the application: name, payload, as or port' },
    rtt: { type: 'number', unit: 'seconds', meaning: 'the time from the last SYN to the ACK that completes the handshake' },
  }),
];

/** The properties of a table's rows that hold the fields `pkts`, `bytes` and `flows`. */
export const COUNTERS = ['packets', 'bytes', 'flows'] as const;
/** One of `COUNTERS`. */
export type Counter = (typeof COUNTERS)[number];
/** An amount of traffic: packets, bytes and flows. */
export type Counts = Readonly<Record<Counter, number>>;

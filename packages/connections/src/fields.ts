import { fieldNamed, type Field } from '@coral/table';
import { fieldsOf, reverseField } from '@coral/table/internal';

/** A field of a connection's row. */
export interface ConnectionField extends Field {
  /** The decimals that text shows of a number. */
  readonly decimals?: number;
  /** Each row has a list of such values. */
  readonly list?: boolean;
}

type Declaration = Omit<ConnectionField, 'name' | 'group' | 'merge'>;

const flows = (...names: string[]): Field[] => names.map((name) => fieldNamed(name)!);
const own = (declarations: Record<string, Declaration>): ConnectionField[] =>
  Object.entries(declarations).map(([name, rest]) => ({ name, group: 'connection', merge: 'first', ...rest }));

const SECONDS = { type: 'number', unit: 'seconds', decimals: 9 } as const;
const BYTES = { type: 'number', unit: 'bytes', decimals: 2 } as const;

/** What is measured of each direction. */
// prettier-ignore
const DIRECTED: readonly ConnectionField[] = [
  ...flows('pkts', 'bytes'),
  ...own({ payload: { type: 'integer', unit: 'bytes', meaning: "the bytes after the transport header, by the headers' lengths" } }),
  ...flows('tcp_flags'),
  ...own({
    retrans: { type: 'integer', unit: 'packets', meaning: 'the TCP segments that carry a byte, a SYN or a FIN already seen' },
    len_mean: { ...BYTES, meaning: 'the mean IP length' },
    len_sd: { ...BYTES, meaning: 'the standard deviation of the IP lengths' },
    gap_mean: { ...SECONDS, meaning: 'the mean time from one packet to the next' },
    gap_sd: { ...SECONDS, meaning: 'the standard deviation of those times' },
    rtt_min: { ...SECONDS, meaning: 'the least time from data to its acknowledgement' },
    rtt_mean: { ...SECONDS, meaning: 'the mean of those times' },
    rtt_max: { ...SECONDS, meaning: 'the greatest of those times' },
  }),
];

/** The fields of a connection, in the order of their columns. The last two are there only with `sequence`. */
// prettier-ignore
export const CONNECTION_FIELDS: readonly ConnectionField[] = [
  ...flows('src', 'dst', 'pro', 'sport', 'dport', 'first', 'latest'),
  ...own({
    state: { type: 'text', meaning: "how it began and ended, as Zeek's codes" },
    end: { type: 'text', meaning: 'why the row ended: close, reset, idle, reuse, limit or eof' },
    rtt: { ...SECONDS, meaning: fieldNamed('rtt')!.meaning },
  }),
  ...flows('app', 'app_from', 'server_name', 'name_from', 'domain'),
  ...DIRECTED,
  ...DIRECTED.map(reverseField),
  ...fieldsOf(['lookups']).filter(({ name }) => name !== 'app'),
  ...own({
    alpn: { type: 'text', meaning: "the protocols that the client's hello offers, with commas between" },
    ja4: { type: 'text', meaning: "the JA4 fingerprint of the client's hello" },
    community_id: { type: 'text', meaning: 'the Community ID: version 1, seed 0' },
    sizes: { type: 'integer', unit: 'bytes', list: true, meaning: 'the IP lengths of the first packets, negative from dst' },
    gaps: { ...SECONDS, list: true, meaning: 'the time before each of those packets, which is 0 for the first' },
  }),
];

// Addresses in DuckDB, with no extension. As a UUID an address is its 16 bytes, with IPv4 as ::ffff:a.b.c.d.

/** A macro copies its argument to each use. This computes `value` once, and calls it `name` in `body`. */
const bind = (name: string, value: string, body: string): string =>
  `list_transform([${value}], lambda ${name}: ${body})[1]`;

const OCTET = String.raw`(25[0-5]|2[0-4]\d|[01]?\d?\d)`;
const MAPPED = 0xffff_0000_0000;
const [FIRST_IPV4, LAST_IPV4] = ['00000000', 'ffffffff'].map((end) => `'00000000-0000-0000-0000-ffff${end}'::UUID`);
/** These end in dotted IPv4, as inet_ntop has it. */
const IPV4_COMPATIBLE = `'00000000-0000-0000-0000-000000010000'::UUID AND '00000000-0000-0000-0000-0000ffffffff'::UUID`;
const isIpv4 = (address: string): string => `${address} BETWEEN ${FIRST_IPV4} AND ${LAST_IPV4}`;
const uuidOf = (number: string): string => `(${number})::UHUGEINT::BIT::BLOB::UUID`;
export const numberOf = (uuid: string): string => `${uuid}::UUID::BLOB::BIT::UHUGEINT`;

/** Null unless the text is dotted IPv4. */
function ipv4Number(text: string): string {
  const octets = [1, 2, 3, 4].map((n) => `TRY_CAST(split_part(${text}, '.', ${n}) AS BIGINT) * ${256 ** (4 - n)}`);
  return `CASE WHEN regexp_full_match(${text}, '(${OCTET}\\.){3}${OCTET}') THEN ${octets.join(' + ')} END`;
}

/** Null unless the text is IPv6. */
function ipv6Uuid(text: string): string {
  const tail = bind('n', ipv4Number(`split_part(t, ':', -1)`), `printf('%x:%x', n >> 16, n & 65535)`);
  const undotted = `CASE WHEN contains(t, '.') THEN regexp_replace(t, '[^:]*$', '') || ${tail} ELSE t END`;
  const zeros = `'0' || repeat(':0', 7 - len(regexp_extract_all(h, '[^:]+')))`;
  const [before, after] = [`split_part(h, '::', 1)`, `substr(h, instr(h, '::') + 2)`];
  const filled = `CASE WHEN contains(h, '::') THEN concat_ws(':', nullif(${before}, ''), ${zeros}, nullif(${after}, '')) ELSE h END`;
  const digits = [1, 2, 3, 4, 5, 6, 7, 8].map((n) => `lpad(split_part(g, ':', ${n}), 4, '0')`).join(' || ');
  const uuid = `CASE WHEN regexp_full_match(g, '([0-9a-fA-F]{1,4}:){7}[0-9a-fA-F]{1,4}') THEN TRY_CAST(${digits} AS UUID) END`;
  return bind('g', bind('h', bind('t', text, undotted), filled), uuid);
}

function ipv4Text(address: string): string {
  const octets = [24, 16, 8, 0].map((shift) => `(n >> ${shift}) & 255`);
  return bind('n', `(${numberOf(address)} & 4294967295)::BIGINT`, `concat_ws('.', ${octets.join(', ')})`);
}

/** RFC 5952: no leading zeros, and `::` for the first of the longest runs of two or more zero groups. */
function ipv6Text(address: string): string {
  const grouped = String.raw`regexp_replace(replace(${address}::VARCHAR, '-', ''), '(....)', ':\1', 'g')`;
  const groups = String.raw`regexp_replace(${grouped}, ':0{0,3}([0-9a-f]+)', ':\1', 'g') || ':'`;
  const runs = [8, 7, 6, 5, 4, 3, 2].map((length) => `':${'0:'.repeat(length)}'`);
  const cases = runs.map((run) => `WHEN contains(g, ${run}) THEN regexp_replace(g, ${run}, '::')`);
  const shortened = bind('g', groups, `CASE ${cases.join(' ')} ELSE g END`);
  return String.raw`regexp_replace(regexp_replace(${shortened}, '^:([^:])', '\1'), '([^:]):$', '\1')`;
}

/** The first and last address of a prefix, or null. An address alone stands for itself. */
function range(prefix: string): string {
  const width = `CASE WHEN contains(p, ':') THEN 128 ELSE 32 END`;
  const length = `CASE WHEN NOT contains(p, '/') THEN ${width} WHEN regexp_full_match(p, '[^/]*/\\d{1,3}') THEN TRY_CAST(split_part(p, '/', 2) AS INTEGER) END`;
  const parts = `{ address: ${numberOf(`coral_ip(split_part(p, '/', 1))`)}, free: ${width} - ${length} }`;
  const rest = `(~0::UHUGEINT >> (128 - greatest(r.free, 0))::UHUGEINT)`;
  const ends = `[${uuidOf(`r.address & ~${rest}`)}, ${uuidOf(`r.address | ${rest}`)}]`;
  return bind(
    'r',
    bind('p', `trim(${prefix})`, parts),
    `CASE WHEN r.address NOT NULL AND r.free >= 0 THEN ${ends} END`,
  );
}

// With a constant prefix DuckDB folds all of this to one BETWEEN, by which it skips the row groups of a Parquet file.
const IN_NET = `CASE
  WHEN coral_range(prefix) IS NULL
    THEN error('in_net: expected a prefix such as 192.0.2.0/24 or 2001:db8::/32, and found ' || prefix)
  WHEN coral_range(prefix)[1] < ${FIRST_IPV4} AND coral_range(prefix)[2] > ${FIRST_IPV4}
    THEN address BETWEEN coral_range(prefix)[1] AND coral_range(prefix)[2] AND NOT ${isIpv4('address')}
  ELSE address BETWEEN coral_range(prefix)[1] AND coral_range(prefix)[2] END`;

/** `other` is the key of what an estimator gave to no address. */
const NO_ADDRESS = `CASE WHEN address <> 'other' THEN error('expected an IP address, and found ' || address) END`;

const MACROS = {
  // Null where `ip` fails.
  coral_ip: `(address) AS CASE WHEN contains(address, ':') THEN ${ipv6Uuid('address')}
    ELSE ${uuidOf(`${MAPPED} + ${ipv4Number('address')}`)} END`,
  coral_range: `(prefix) AS ${range('prefix')}`,
  coral_within: `(address, prefix) AS ${IN_NET}`,
  ip: `(address) AS coalesce(coral_ip(address), ${NO_ADDRESS})`,
  ip_text: `(address) AS CASE WHEN ${isIpv4('address')} THEN ${ipv4Text('address')}
    WHEN address BETWEEN ${IPV4_COMPATIBLE} THEN '::' || ${ipv4Text('address')} ELSE ${ipv6Text('address')} END`,
  in_net: `(address VARCHAR, prefix) AS coral_within(ip(address), prefix),
    (address UUID, prefix) AS coral_within(address, prefix)`,
};

/**
 * Defines `ip(text)`, which gives an address as a UUID, `ip_text(uuid)`, and `in_net(address, prefix)` for either form.
 * Takes a `Database` or a DuckDB connection. All the connections to that database then have them.
 */
export async function defineAddressMacros(connection: { run(sql: string): Promise<unknown> }): Promise<void> {
  const statements = Object.entries(MACROS).map(([name, body]) => `CREATE OR REPLACE MACRO ${name}${body}`);
  await connection.run(statements.join(';\n'));
}

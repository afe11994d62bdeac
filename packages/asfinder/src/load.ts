import { CoralError, type Log } from '@coral/base';
import { groupDigits, silentLog } from '@coral/base/internal';
import { openInput, type Input } from '@coral/io';
import { AddressMapBuilder } from '@coral/ipmap';
import { looksBinary, readMmdb, specialAddresses } from '@coral/ipmap/internal';
import { AsFinder, NO_ROUTE } from './as-finder.ts';
import { isCiscoText, readCiscoText } from './cisco.ts';
import { isMrt, readMrt } from './mrt.ts';
import { parseAsNumber } from './origin.ts';
import { readPfx2as } from './pfx2as.ts';
import { RouteTally } from './route-tally.ts';

/** The Internet has fewer than 100,000. */
const MAX_ORIGINS = 1_000_000;

/** The options of `loadRoutes`. */
export interface RouteOptions {
  readonly log?: Log;
  /** Asked for the AS names that the file lacks. */
  readonly nameOf?: (origin: string) => string | undefined;
}

/** MaxMind's and DB-IP's fields, then IPinfo's. */
interface AsRecord {
  readonly autonomous_system_number?: unknown;
  readonly autonomous_system_organization?: unknown;
  readonly asn?: unknown;
  readonly as_name?: unknown;
}

async function formatOf(input: Input): Promise<'mrt' | 'mmdb' | 'cisco' | 'pfx2as'> {
  const head = await input.peek(1 << 16);
  if (isMrt(head)) return 'mrt';
  if (looksBinary(head)) return 'mmdb';
  // Without its zero bytes and its mark, UTF-16 reads as ASCII.
  const text = Buffer.from(head.filter((byte) => byte > 0 && byte < 0x80)).toString();
  return isCiscoText(text) ? 'cisco' : 'pfx2as';
}

/** Counts the entries of an MRT table or of Cisco text. After an error, the tally keeps what came before it. */
export async function readBgpDump(file: string | Input, tally: RouteTally, log: Log = silentLog): Promise<void> {
  const input = typeof file === 'string' ? await openInput(file) : file;
  await ((await formatOf(input)) === 'mrt' ? readMrt : readCiscoText)(input, tally, log);
  if (tally.size === 0) {
    const expected = 'expected an MRT table dump (a RIB) or the text of "show ip bgp"';
    throw new CoralError('CORAL_MALFORMED', `${input.name}: holds no routes; ${expected}`);
  }
}

/** Loads a pfx2as file, an MRT table, Cisco text or an ASN MaxMind DB, plain or compressed. The content decides. */
export async function loadRoutes(file: string | Input, options: RouteOptions = {}): Promise<AsFinder> {
  const input = typeof file === 'string' ? await openInput(file) : file;
  const message = `${input.name}: has more than ${groupDigits(MAX_ORIGINS)} distinct origins`;
  const builder = new AddressMapBuilder(NO_ROUTE, { limit: { labels: MAX_ORIGINS + 1, message } });
  const names = new Map<string, string>();
  const format = await formatOf(input);
  if (format === 'pfx2as') await readPfx2as(input, builder);
  else if (format === 'mmdb') await readAsDatabase(input, builder, names);
  else {
    const tally = new RouteTally();
    await readBgpDump(input, tally, options.log);
    for (const { address, length, origins } of tally.routes()) builder.add(address, length, builder.label(origins));
  }
  const map = builder.build();
  if (map.labels.length === 1) options.log?.warn(`${input.name}: names no AS, so every address is in AS 0`);
  return new AsFinder(map, (origin) => names.get(origin) ?? options.nameOf?.(origin), specialAddresses());
}

async function readAsDatabase(input: Input, builder: AddressMapBuilder, names: Map<string, string>): Promise<void> {
  let hasNumbers = false;
  const type = await readMmdb<AsRecord>(input, builder, (record) => {
    const number = parseAsNumber(String(record.autonomous_system_number ?? record.asn).replace(/^AS/, ''));
    if (number === undefined) return undefined;
    const name = record.autonomous_system_organization ?? record.as_name;
    if (typeof name === 'string') names.set(String(number), name);
    hasNumbers = true;
    return String(number);
  });
  if (!hasNumbers) throw new CoralError('CORAL_MALFORMED', `${input.name}: expected an ASN database, not ${type}`);
}

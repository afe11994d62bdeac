// The text of `show ip bgp`, from IOS, IOS XR, NX-OS, Quagga and FRR.
import type { Log } from '@coral/base';
import { countOf } from '@coral/base/internal';
import { readLines, type Input } from '@coral/io';
import { parsePrefix, type Prefix } from '@coral/ipmap';
import { prefixOf } from '@coral/ipmap/internal';
import { parseAsNumber, setOf, type Origin } from './origin.ts';
import type { RouteTally } from './route-tally.ts';

const MAX_WARNINGS = 5;
const MAX_ENTRY_LENGTH = 1 << 14;
/** Status codes, which may touch the first address, and the blanks between them and it. */
const ENTRY_START =
  /^( {0,3}(?:[*>=|&a-zA-Z][*>=|&a-zA-Z ]{0,5}?)??)( *)(?=\d+\.\d+\.\d+|(?:[0-9a-f]{4}|[0-9]{1,3}|64|):[0-9a-f]*:)/i;
const ADDRESS = /^(\d+\.\d+\.\d+\.\d+|[0-9a-f]*:[0-9a-f:.]*)(\(.*\))?$/i;
const ORIGIN_CODE = /\s[ie?]$/;
/** Networks begin within this many columns; next hops, further right. */
const NETWORK_COLUMNS = 12;

export function isCiscoText(head: string): boolean {
  return /Network\s+Next Hop|^ ?[A-Z]?\*[>= a-z]/m.test(head);
}

interface Entry {
  readonly line: number;
  readonly status: string;
  /** From the next hop on, with wrapped lines joined. */
  text: string;
}

export async function readCiscoText(input: Input, tally: RouteTally, log: Log): Promise<void> {
  let prefix: Prefix | undefined;
  let entry: Entry | undefined;
  let localAs: number | undefined;
  let [bad, withdrawn, local] = [0, 0, 0];
  const reject = (line: number, expected: string): void => {
    if (++bad <= MAX_WARNINGS) log.warn(`${input.name}:${line}: expected ${expected}`);
  };
  const finish = ({ line, status, text }: Entry): void => {
    const origin = ORIGIN_CODE.test(text) ? originOf(text.slice(0, -1).trimEnd()) : undefined;
    if (!prefix) return reject(line, 'a network such as 192.0.2.0/24 on this line or above it');
    if (origin === undefined) return reject(line, 'a next hop, a weight, an AS path, and i, e or ?');
    if (/^[^*]*[hx][^*]*$/.test(status)) return void withdrawn++;
    if (origin === null && localAs === undefined) local++;
    tally.add(prefix, origin ?? localAs ?? 0);
  };

  for await (const { number, text } of readLines(input)) {
    const start = ENTRY_START.exec(text);
    const hasNetwork = start !== null && start[0].length < NETWORK_COLUMNS && !isNextHop(text, start[0].length);
    if (start && (hasNetwork || start[1].trim() !== '' || !entry)) {
      if (entry) finish(entry);
      let rest = text.slice(start[0].length);
      if (hasNetwork) {
        const network = rest.split(/\s/, 1)[0];
        prefix = parseNetwork(network);
        rest = rest.slice(network.length).trimStart();
      }
      entry = { line: number, status: start[1], text: rest };
    } else if (entry && /^\s/.test(text) && entry.text.length < MAX_ENTRY_LENGTH) {
      // Only a path that has begun goes on after a single blank.
      entry.text += (entry.text === '' ? '' : /\s/.test(entry.text) ? ' ' : '  ') + text.trimStart();
    } else if (/^ ?\*/.test(text)) {
      if (entry) finish(entry);
      prefix = entry = undefined;
      reject(number, 'a network or a next hop after the status codes');
    } else {
      localAs = parseAsNumber(/local AS (?:number )?([\d.]+)/.exec(text)?.[1] ?? '') ?? localAs;
    }
    if (entry && ORIGIN_CODE.test(entry.text)) {
      finish(entry);
      entry = undefined;
    }
  }
  if (entry) finish(entry);
  const entries = (count: number): string => countOf(count, 'entry', 'entries');
  if (bad > 0) log.warn(`${input.name}: skipped ${entries(bad)} that could not be read`);
  if (withdrawn > 0) log.warn(`${input.name}: skipped ${entries(withdrawn)} marked as history or deleted`);
  if (local > 0)
    log.warn(`${input.name}: gave AS 0 to ${entries(local)} with an empty path; the text names no local AS`);
}

/** Where tabs or an editor have moved the columns, a next hop is still the address that a number follows. */
function isNextHop(text: string, at: number): boolean {
  return /^[^\s/]+\s+\d+(\s|$)/.test(text.slice(at));
}

/** A network with no length has that of its class. */
function parseNetwork(text: string): Prefix | undefined {
  const prefix = parsePrefix(text);
  if (!prefix || text.includes('/')) return prefix;
  const { address } = prefix;
  if (address.every((byte) => byte === 0)) return prefixOf(address, 0);
  return address.length === 4 ? prefixOf(address, address[0] < 128 ? 8 : address[0] < 192 ? 16 : 24) : prefix;
}

/**
 * Null for an empty path. Metric and preference may be missing and headings are often out of line, but the weight
 * is right-aligned in a wide column, so only a member of the path follows a single blank.
 */
function originOf(text: string): Origin | null | undefined {
  if (!ADDRESS.test(text.split(/\s/, 1)[0])) return undefined;
  const setAt = Math.max(text.lastIndexOf('{'), text.lastIndexOf('['));
  if (setAt >= 0 && /[}\]]$/.test(text)) {
    const members = text
      .slice(setAt + 1, -1)
      .trim()
      .split(/[ ,]+/)
      .map(parseAsNumber);
    return members.every((member) => member !== undefined) ? setOf(members) : undefined;
  }
  const at = Math.max(text.lastIndexOf(' '), text.lastIndexOf('\t')) + 1;
  const number = parseAsNumber(text.slice(at).replace(/^\(|\)$/g, ''));
  if (at === 0 || number === undefined) return undefined;
  return /^[\d)}\]] $/.test(text.slice(at - 2, at)) ? number : null;
}

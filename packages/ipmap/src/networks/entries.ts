// Which part of each record is the network, and which its name.
import { parseAddress, type Log } from '@coral/base';
import { printable } from '@coral/base/internal';
import type { Line } from '@coral/io';
import { malformed, separatorsIn, splitCells, wholeCell } from './records.ts';
import { looksLikeNetwork, parseSpan, type Span } from './span.ts';

const MAX_TITLE_LINES = 10;
const MAX_NAME_LENGTH = 200;

const HEADING = /^(ip|prefix|net|subnet|cidr|addr|range|name|start|first)/i;
const NETWORK_HEADING = /^(ip[ _]?)?(prefix|net|network|subnet|cidr|range)$/i;
const NAME_HEADING = /^((net|network|subnet)[ _-]?)?(name|label)$/i;
const LENGTH_HEADING = /mask|len|bits|prefix|cidr/i;

/** A network with what may follow it after blanks: a length, a netmask or the end of a range. */
const TYPED_NETWORK =
  /^"?([\da-f.:]+(?: *[-–/] *[\da-f.:]+(?![^\s,;"])| +[\da-f]*[.:][\da-f.:]*[.:][\da-f]+(?![^\s,;"]))?)"?/i;

export interface Entry extends Span {
  readonly name: string;
  readonly line: number;
}

function quoted(text: string): string {
  return `"${printable(text.slice(0, 60))}"`;
}

/** `192.0.2.0/24 Main campus, north` has two cells, and `192.0.2.0/24,Main campus,north` three. */
function cellsOf(text: string): string[] {
  const typed = text.trim();
  const [whole, network] = TYPED_NETWORK.exec(typed) ?? [];
  const rest = typed.slice(whole?.length);
  if (network && looksLikeNetwork(network) && /^ +[^\s,;]/.test(rest)) {
    const [, length, name] = (parseAddress(network) && /^ +(\d{1,3}) +(\S.*)/.exec(rest)) ?? [];
    return length ? [network, length, wholeCell(name)] : [network, wholeCell(rest)];
  }
  const ways = separatorsIn(text).map((separator) => splitCells(text, separator));
  return ways.find((cells) => cells.some(parseSpan)) ?? ways.at(0) ?? [wholeCell(text)];
}

/** Takes a file's records in turn. */
export class EntryReader {
  readonly #file: string;
  readonly #log: Log;
  readonly #warned = new Set<string>();
  #headings: readonly string[] = [];
  #titles = 0;
  #hasBegun = false;
  #line = 0;

  constructor(file: string, log: Log) {
    this.#file = file;
    this.#log = log;
  }

  /** Undefined for a title or a line of headings. */
  read({ number, text }: Line): Entry | undefined {
    this.#line = number;
    const cells = cellsOf(text);
    const at = this.#networkColumn(cells);
    if (at < 0) return void this.#skip(cells);
    this.#hasBegun = true;
    const { span, width } = this.#spanAt(cells, at);
    if (span.hadHostBits) this.#warnOnce('an address has bits set beyond its prefix, and stands for the whole prefix');
    return { ...span, name: this.#nameIn(cells, at, at + width), line: number };
  }

  #networkColumn(cells: readonly string[]): number {
    const headed = this.#headings.findIndex((heading) => NETWORK_HEADING.test(heading));
    if (looksLikeNetwork(cells[headed] ?? '')) return headed;
    return cells.findIndex((cell) => looksLikeNetwork(cell) || parseSpan(cell));
  }

  #skip(cells: readonly string[]): void {
    // Files that were joined repeat their headings.
    if (cells.join() === this.#headings.join()) return;
    const words = cells.flatMap((cell) => cell.split(' '));
    if (words.some(looksLikeNetwork)) throw this.#fault('expected the network first, or a comma after the name');
    if (this.#hasBegun || ++this.#titles > MAX_TITLE_LINES) throw this.#notANetwork(cells.find(Boolean) ?? '');
    if (words.some((word) => HEADING.test(word))) this.#headings = cells;
    else if (!cells[0].startsWith('sep=')) this.#warnOnce('a line with no network was taken for a title');
  }

  /** A lone address may have its length, its netmask or the end of its range in the next cell. */
  #spanAt(cells: readonly string[], at: number): { span: Span; width: number } {
    const [own, next = ''] = cells.slice(at);
    const isLone = parseAddress(own) !== undefined;
    const isLength = isLone && this.#isLength(cells, at + 1);
    const isSecondAddress = isLone && parseAddress(next) !== undefined;
    const text = isLength ? `${own}/${next.replace('/', '')}` : isSecondAddress ? `${own} ${next}` : own;
    const span = parseSpan(text);
    if (!span) throw this.#notANetwork(text);
    if (isLength && span.hadHostBits && !LENGTH_HEADING.test(this.#headings[at + 1] ?? '')) {
      throw this.#fault(`${next} may be a length or part of the name; write ${text}, or put the name in quotes`);
    }
    return { span, width: text === own ? 1 : 2 };
  }

  #isLength(cells: readonly string[], at: number): boolean {
    if (!/^\/?\d{1,3}$/.test(cells[at] ?? '')) return false;
    const heading = this.#headings.at(at);
    if (heading && LENGTH_HEADING.test(heading)) return true;
    // With nothing else on the line, the number is the name.
    return !heading && cells.filter(Boolean).length > 2;
  }

  /** The column that is headed as the name, or else the nearest cell after the network, or else before it. */
  #nameIn(cells: readonly string[], from: number, to: number): string {
    const headed = this.#headings.findIndex((heading, n) => NAME_HEADING.test(heading) && (n < from || n >= to));
    const others = [...cells.slice(to), ...cells.slice(0, from).reverse()].filter(Boolean);
    const cell = headed >= 0 && others.length > 1 ? cells.at(headed) : others.at(0);
    if (!cell || (headed >= 0 && !cells[headed] && this.#headings.filter(Boolean).length > 2)) {
      throw this.#fault(`expected a name for ${cells[from]}`);
    }
    const name = cell.replace(/\s+/g, ' ').normalize();
    if (headed < 0 && parseSpan(name.split(' ')[0])) throw this.#fault('expected one network on a line, and its name');
    if (name.length > MAX_NAME_LENGTH) throw this.#fault(`expected a name of at most ${MAX_NAME_LENGTH} characters`);
    if (printable(name) !== name) throw this.#fault(`the name ${quoted(name)} has a control character`);
    // A t2 file would take such a row for a comment, or for the row of what has no key.
    if (name.startsWith('#') || name === 'other') throw this.#fault(`${quoted(name)} cannot be a name; choose another`);
    if (headed < 0 && others.length > 1) {
      this.#warnOnce('the cell beside the network is its name, and others are ignored; a heading "name" picks another');
    }
    return name;
  }

  #notANetwork(text: string): Error {
    return this.#fault(`expected a network such as 192.0.2.0/24 or 2001:db8::/32, found ${quoted(text)}`);
  }

  #fault(cause: string): Error {
    return malformed(this.#file, this.#line, cause);
  }

  #warnOnce(message: string): void {
    if (!this.#warned.has(message)) this.#log.warn(`${this.#file}:${this.#line}: ${message}`);
    this.#warned.add(message);
  }
}

import { Sums, type Amount, type Entry } from './sums.ts';

/** The tables that the rows of a `HistogramCounter` belong to. */
export type HistogramTable =
  | 'total'
  | 'protocol'
  | 'fragments'
  | 'length'
  | 'protocol_length'
  | 'port_matrix'
  | 'app_length'
  | 'top_sport'
  | 'top_dport';

export interface HistogramRow extends Amount {
  readonly table: HistogramTable;
  readonly protocol?: number;
  readonly app?: string;
  readonly sport?: number;
  readonly dport?: number;
  readonly length?: number;
}

/** The applications that have a length histogram and a place in the port matrices. */
const APPLICATIONS: readonly (readonly [port: number, name: string])[] = [
  [20, 'ftp-data'],
  [21, 'ftp'],
  [22, 'ssh'],
  [23, 'telnet'],
  [25, 'smtp'],
  [53, 'dns'],
  [80, 'http'],
  [110, 'pop3'],
  [119, 'nntp'],
  [123, 'ntp'],
  [143, 'imap'],
  [443, 'https'],
  [993, 'imaps'],
];
const TOP_PORTS = 10;
/** Longer packets are rare enough for a map. */
export const USUAL_LENGTHS = 9217;

/** Place 0 of a matrix stands for all ports. */
const PORTS = [0, ...APPLICATIONS.map(([port]) => port)];
const PLACES = new Uint8Array(1 << 16);
PORTS.forEach((port, place) => (PLACES[port] = place));

/** What the histogram report says of TCP's or of UDP's ports. */
export class PortHistograms {
  readonly #protocol: number;
  readonly #sources = new Sums(1 << 16);
  readonly #destinations = new Sums(1 << 16);
  readonly #matrix = new Sums(PORTS.length ** 2);
  readonly #lengths = APPLICATIONS.map(() => new Sums(USUAL_LENGTHS));

  constructor(protocol: number) {
    this.#protocol = protocol;
  }

  add(sport: number, dport: number, length: number): void {
    const row = PLACES[sport];
    const column = PLACES[dport];
    this.#sources.add(sport, length);
    this.#destinations.add(dport, length);
    this.#matrix.add(0, length);
    if (row > 0) this.#matrix.add(row * PORTS.length, length);
    if (column > 0) this.#matrix.add(column, length);
    if (row > 0 && column > 0) this.#matrix.add(row * PORTS.length + column, length);
    if (row > 0) this.#lengths[row - 1].add(length, length);
    if (column > 0 && column !== row) this.#lengths[column - 1].add(length, length);
  }

  take(): HistogramRow[] {
    const protocol = this.#protocol;
    const top = (sums: Sums): Entry[] =>
      sums
        .take()
        .sort(([, a], [, b]) => b.packets - a.packets)
        .slice(0, TOP_PORTS);
    return [
      ...this.#matrix.take().map(([cell, amount]): HistogramRow => {
        const [sport, dport] = [PORTS[Math.floor(cell / PORTS.length)], PORTS[cell % PORTS.length]];
        return { table: 'port_matrix', protocol, sport, dport, ...amount };
      }),
      ...APPLICATIONS.flatMap(([, app], n) =>
        this.#lengths[n]
          .take()
          .map(([length, amount]): HistogramRow => ({ table: 'app_length', protocol, app, length, ...amount })),
      ),
      ...top(this.#sources).map(([sport, amount]): HistogramRow => ({
        table: 'top_sport',
        protocol,
        sport,
        ...amount,
      })),
      ...top(this.#destinations).map(([dport, amount]): HistogramRow => ({
        table: 'top_dport',
        protocol,
        dport,
        ...amount,
      })),
    ];
  }
}

import type { HostNames } from '@coral/io/internal';
import { topRows, type TopOptions, type TopView } from '@coral/stats';
import { drawScreen, FRAME_LINES, VIEW_NAMES } from '@coral/stats/internal';
import type { Counter, Interval } from '@coral/table';
import { Terminal } from './terminal.ts';

export interface DisplayOptions extends TopOptions {
  /** The source is live, so each interval is shown as it comes, and dropped while the display is paused. */
  readonly isLive: boolean;
  readonly hostNames: HostNames | undefined;
  /** Aborted to quit, by a key or from outside. */
  readonly stop: AbortController;
}

/** How long each interval of a file stays on the screen. */
const DWELL_MS = 1000;
const VIEW_KEYS: Record<string, TopView> = { f: 'flows', h: 'hosts', a: 'apps', s: 'names' };
const SORT_KEYS: Record<string, Counter> = { b: 'bytes', p: 'packets', l: 'flows' };

/** The interactive side of coral top. */
export class TopDisplay {
  readonly #options: DisplayOptions;
  readonly #terminal: Terminal;
  #view: TopView;
  #by: Counter;
  #interval: Interval | undefined;
  #names: ReadonlyMap<string, string> | undefined;
  #isNaming = false;
  #isPaused = false;
  #hasEnded = false;
  #wake = (): void => {};

  constructor(options: DisplayOptions) {
    this.#options = options;
    this.#view = options.view;
    this.#by = options.by;
    this.#terminal = new Terminal(
      (key) => this.#press(key),
      () => this.#draw(),
    );
    options.stop.signal.addEventListener('abort', () => this.#wake());
  }

  /** Returns when the user quits. The terminal is restored whatever happens. */
  async show(intervals: AsyncIterable<Interval>): Promise<void> {
    const { isLive, stop } = this.#options;
    try {
      this.#draw();
      for await (const interval of intervals) {
        if (!isLive && this.#interval) await this.#dwell();
        if (stop.signal.aborted) return;
        if (isLive && this.#isPaused) continue;
        this.#interval = interval;
        this.#draw();
      }
      this.#hasEnded = true;
      this.#draw();
      while (!stop.signal.aborted) await this.#dwell();
    } finally {
      stop.abort();
      this.#terminal.close();
    }
  }

  async #dwell(): Promise<void> {
    if (this.#options.stop.signal.aborted) return;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.#wake = resolve;
      timer = setInterval(() => this.#isPaused || resolve(), DWELL_MS);
    });
    clearInterval(timer);
  }

  #press(key: string): void {
    if (key === 'q' || key === '^c') this.#options.stop.abort();
    if (key === 'n') this.#wake();
    if (key === 'space') this.#isPaused = !this.#isPaused;
    if (key === 'tab') this.#view = VIEW_NAMES[(VIEW_NAMES.indexOf(this.#view) + 1) % VIEW_NAMES.length];
    this.#view = VIEW_KEYS[key] ?? this.#view;
    this.#by = SORT_KEYS[key] ?? this.#by;
    this.#draw();
  }

  #draw(): void {
    const { stop, appPorts } = this.#options;
    if (stop.signal.aborted) return;
    const { width, height } = this.#terminal.size;
    const [view, by, interval] = [this.#view, this.#by, this.#interval];
    const limit = Math.min(this.#options.limit, Math.max(height - FRAME_LINES, 0));
    const rows = interval ? topRows(interval, { view, by, limit, appPorts }) : [];
    const status = this.#hasEnded ? 'end of input' : this.#isPaused ? 'paused' : '';
    this.#terminal.draw(drawScreen({ width, view, by, interval, rows, names: this.#names, status }));
    void this.#name(rows.flatMap(({ addresses }) => addresses));
  }

  /** Names are filled in when they arrive, so that a slow resolver holds nothing up. */
  async #name(addresses: readonly string[]): Promise<void> {
    const { hostNames } = this.#options;
    if (!hostNames || this.#isNaming || addresses.every((address) => this.#names?.has(address))) return;
    this.#isNaming = true;
    this.#names = await hostNames.lookUp(addresses);
    this.#isNaming = false;
    this.#draw();
  }
}

import { openSync } from 'node:fs';
import { emitKeypressEvents, type Key } from 'node:readline';
import { ReadStream } from 'node:tty';
import { ioError } from '@coral/base/internal';

const ENTER = '\x1b[?1049h\x1b[?25l';
const LEAVE = '\x1b[?25h\x1b[?1049l';

/** The whole screen, and keys as they are pressed. Keys come from the terminal itself, since stdin may be a source. */
export class Terminal {
  readonly #keys: ReadStream;
  readonly #onResize: () => void;

  constructor(onKey: (name: string) => void, onResize: () => void) {
    try {
      this.#keys = new ReadStream(openSync('/dev/tty', 'r'));
    } catch (error) {
      throw ioError('/dev/tty', 'read keys from', error);
    }
    this.#onResize = onResize;
    emitKeypressEvents(this.#keys.setRawMode(true));
    this.#keys.on('keypress', (_, { name = '', ctrl }: Key) => onKey(ctrl ? `^${name}` : name));
    process.stdout.on('resize', onResize).write(ENTER);
  }

  /** A terminal that does not tell its size gets the usual one. */
  get size(): { width: number; height: number } {
    return { width: process.stdout.columns || 80, height: process.stdout.rows || 24 };
  }

  draw(lines: readonly string[]): void {
    // Line by line, since clearing the whole screen first would flicker.
    const all = Array.from({ length: this.size.height }, (_, n) => `\x1b[2K${lines[n] ?? ''}`);
    process.stdout.write(`\x1b[H${all.join('\r\n')}`);
  }

  close(): void {
    process.stdout.off('resize', this.#onResize).write(LEAVE);
    this.#keys.setRawMode(false).destroy();
  }
}

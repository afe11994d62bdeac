import { randomBytes } from 'node:crypto';
import { appendFile, open, type FileHandle } from 'node:fs/promises';
import { CoralError } from '@coral/base';
import { ioError } from '@coral/base/internal';
import { isAbsent, replaceFile } from '../files.ts';

const FORMAT_VERSION = 1;
const HEADER = /^\{"format":"coral-alerts","version":(\d+)\b.*/;
const HEADER_BYTES = 80;
const NEWLINE = 10;

async function readAt(file: FileHandle, position: number, length: number): Promise<Buffer> {
  const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, position);
  return buffer.subarray(0, bytesRead);
}

/** Lines that are appended, and now and then replaced. The first is a header that differs after each replacement. */
export class JournalFile {
  readonly path: string;
  #header: string | undefined;
  /** The end of the last whole line that has been read. */
  #offset = 0;
  #size = 0;

  constructor(path: string) {
    this.path = path;
  }

  /** As it was last read. */
  get size(): number {
    return this.#size;
  }

  /** False if it is absent, or has lost its header. */
  get canAppend(): boolean {
    return this.#header !== undefined;
  }

  /** The whole lines since the last call, or with `isAnew` all of them. */
  async read(): Promise<{ lines: string[]; isAnew: boolean }> {
    let file: FileHandle | undefined;
    try {
      file = await open(this.path);
      const { size } = await file.stat();
      const [header, version] = HEADER.exec(String(await readAt(file, 0, HEADER_BYTES))) ?? [];
      if (Number(version) > FORMAT_VERSION) {
        const versions = `format version ${version}, and this release reads up to version ${FORMAT_VERSION}`;
        throw new CoralError('CORAL_UNSUPPORTED', `${this.path}: the journal has ${versions}; upgrade Coral`);
      }
      const from = header !== undefined && header === this.#header && size >= this.#offset ? this.#offset : 0;
      const bytes = await readAt(file, from, size - from);
      const whole = bytes.lastIndexOf(NEWLINE) + 1;
      [this.#header, this.#offset, this.#size] = [header, from + whole, size];
      const lines = bytes.toString('utf8', 0, whole).split('\n');
      return { lines: lines.filter((line) => line !== '' && !HEADER.test(line)), isAnew: from === 0 };
    } catch (error) {
      if (!isAbsent(error)) throw ioError(this.path, 'read', error);
      [this.#header, this.#offset, this.#size] = [undefined, 0, 0];
      return { lines: [], isAnew: true };
    } finally {
      await file?.close();
    }
  }

  /** A line that was cut is ended first, so that it spoils no other. */
  async append(text: string): Promise<void> {
    await appendFile(this.path, this.#size > this.#offset ? `\n${text}` : text, { flush: true }).catch((error) => {
      throw ioError(this.path, 'write', error);
    });
  }

  replace(text: string): Promise<void> {
    const header = { format: 'coral-alerts', version: FORMAT_VERSION, edition: randomBytes(8).toString('hex') };
    return replaceFile(this.path, `${JSON.stringify(header)}\n${text}`);
  }
}

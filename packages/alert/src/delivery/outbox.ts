import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { CoralError } from '@coral/base';
import { ioError } from '@coral/base/internal';
import { isAbsent, replaceFile } from '../files.ts';
import { isEvent } from '../journal/entry.ts';
import type { Waiting } from './event-queue.ts';

/** By each receiver's key. */
export type Queues = [key: string, waiting: Waiting[]][];

function parseQueues(text: string): Queues | undefined {
  const isWaiting = ({ event, since, tries }: Waiting): boolean =>
    isEvent(event) && [since, tries].every(Number.isFinite);
  try {
    const { version, queues } = JSON.parse(text) as { version: unknown; queues: Queues };
    return version === 1 && queues.every(([, waiting]) => waiting.every(isWaiting)) ? queues : undefined;
  } catch {
    return undefined;
  }
}

/** The file that keeps waiting events over a restart. It is there only while some wait. */
export class Outbox {
  readonly #path: string;

  constructor(directory: string) {
    this.#path = join(directory, 'waiting.json');
  }

  async load(): Promise<Queues> {
    const text = await readFile(this.#path, 'utf8').catch((error) => {
      if (!isAbsent(error)) throw ioError(this.#path, 'read', error);
    });
    const queues = text === undefined ? [] : parseQueues(text);
    if (!queues)
      throw new CoralError('CORAL_MALFORMED', `${this.#path}: is damaged, so the events that waited are lost`);
    return queues;
  }

  async save(all: Queues): Promise<void> {
    const queues = all.filter(([, waiting]) => waiting.length > 0);
    if (queues.length > 0) return replaceFile(this.#path, `${JSON.stringify({ version: 1, queues })}\n`);
    await rm(this.#path, { force: true }).catch((error) => {
      throw ioError(this.#path, 'remove', error);
    });
  }
}

import { appendFile, constants, open, stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { Writable } from 'node:stream';
import { ioError, usageError } from '@coral/base/internal';
import type { AlertEvent } from '../alert.ts';
import type { Receiver } from './receiver.ts';

const BATCH = 256;
/** Without the last, a named pipe that nobody reads would hold a thread for ever. */
const APPEND = constants.O_WRONLY | constants.O_APPEND | constants.O_CREAT | constants.O_NONBLOCK;

/** JSON leaves these control characters as they are, and a terminal would obey them. */
function linesOf(events: readonly AlertEvent[]): string {
  const text = events.map((event) => `${JSON.stringify(event)}\n`).join('');
  return text.replace(/[\x7f-\x9f]/g, (character) => `\\u00${character.charCodeAt(0).toString(16)}`);
}

async function endsInCutLine(path: string): Promise<boolean> {
  const stats = await stat(path, { bigint: true });
  if (!stats.isFile() || stats.size === 0n) return false;
  const file = await open(path);
  const { buffer } = await file.read(Buffer.alloc(1), 0, 1, Number(stats.size) - 1).finally(() => file.close());
  return String(buffer) !== '\n';
}

function toFile(path: string): Receiver {
  return {
    name: `file ${path}`,
    key: `file ${resolve(path)}`,
    batch: BATCH,
    async send(events) {
      const mending = (await endsInCutLine(path).catch(() => false)) ? '\n' : '';
      await appendFile(path, mending + linesOf(events), { flag: APPEND }).catch((error) => {
        throw ioError(path, 'write', error);
      });
    },
  };
}

function toStream(stream: Writable, name: string): Receiver {
  // The write's own callback has the error. Unheard, the event would end the process.
  stream.on('error', () => {});
  return {
    name,
    batch: BATCH,
    send: (events) =>
      new Promise((done, fail) => stream.write(linesOf(events), (error) => (error ? fail(error) : done()))),
  };
}

/** Writes each event as a line of JSON, to a stream, to standard output for `-`, or to a file that may be rotated. */
export function jsonLinesReceiver(target: string | Writable): Receiver {
  if (target === '') throw usageError('expected the name of a file for alerts, or - for standard output');
  if (target === '-') return toStream(process.stdout, 'standard output');
  return typeof target === 'string' ? toFile(target) : toStream(target, 'stream');
}

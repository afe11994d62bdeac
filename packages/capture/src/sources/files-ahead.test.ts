import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { parseConfig } from '@coral/config';
import { setThreads } from '@coral/native';
import { pcapFile, scratchDir, scratchFile } from '@coral/testing';
import { Capture } from '../index.ts';
import { isOpen } from '../reading.fixture.ts';

const minute = (n) =>
  pcapFile(Array.from({ length: 50 }, (_, i) => ({ time: 60 * n + i + 1, bytes: Buffer.alloc(60, n) })));
const gzipped = (n) => scratchFile(`${n}.gz`, gzipSync(minute(n)));

afterEach(() => {
  setThreads();
  delete process.env.CORAL_AHEAD_MB;
});

/** All that a reader is told, in order. */
async function story(paths, threads) {
  setThreads(threads);
  const told = [];
  const log = { warn: (text) => told.push(text), info: (text) => told.push(text) };
  try {
    for await (const batch of new Capture(await parseConfig([], ['[', ...paths, ']']), { log }).batches())
      told.push(...batch.seconds.subarray(0, batch.count));
  } catch (error) {
    told.push(error.message);
  }
  return told;
}

/** Which of the later files are open while the first is read. */
async function openDuringFirst(paths, threads) {
  setThreads(threads);
  const batches = new Capture(await parseConfig([], ['[', ...paths, ']'])).batches();
  await batches.next();
  await sleep(20);
  const open = paths.slice(1).map(isOpen);
  await batches.return(undefined);
  return open;
}

test('packets, messages and faults come in the same order for any number of threads', async () => {
  const cut = scratchFile('cut.gz', gzipSync(minute(2)).subarray(0, -40));
  const other = scratchFile('other.gz', gzipSync('not a trace, but long enough to be looked at'));
  const paths = [gzipped(0), gzipped(1), cut, scratchFile('plain', minute(3)), other, gzipped(5)];
  const alone = await story(paths, 1);
  expect(alone).toEqual(expect.arrayContaining([1, 61, 181, 350, expect.stringContaining('ends inside')]));
  for (const threads of [2, 3, 16]) expect(await story(paths, threads)).toEqual(alone);
});

test('a file is opened early for each further thread, but never a FIFO, and all are closed', async () => {
  const fifo = join(scratchDir(), 'fifo');
  execFileSync('mkfifo', [fifo]);
  const paths = [gzipped(0), gzipped(1), fifo, gzipped(3), gzipped(4)];
  expect(await openDuringFirst(paths, 1)).toEqual([false, false, false, false]);
  expect(await openDuringFirst(paths, 4)).toEqual([true, false, true, false]);
  expect(paths.filter(isOpen)).toEqual([]);
});

test('CORAL_AHEAD_MB=0 opens nothing early, and a wrong value is refused', async () => {
  const paths = [gzipped(0), gzipped(1)];
  process.env.CORAL_AHEAD_MB = '0';
  expect(await openDuringFirst(paths, 4)).toEqual([false]);
  process.env.CORAL_AHEAD_MB = '1G';
  expect(await story(paths, 4)).toEqual(['CORAL_AHEAD_MB: expected a whole number, not 1G']);
});

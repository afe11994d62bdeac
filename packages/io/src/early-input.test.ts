import { appendFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { scratchFile } from '@coral/testing';
import { Allowance, EarlyInput } from './early-input.ts';

const MIB = 1 << 20;
const plain = Buffer.alloc(11 * MIB, 'abcdefg');
const stored = gzipSync(plain, { level: 1 });

/** Opens a file early, and waits until it has taken this many chunks. */
async function openEarly(content, mebibytes, chunks, options = {}) {
  const path = scratchFile('early.gz', content);
  const allowance = new Allowance(mebibytes * MIB);
  const take = jest.spyOn(allowance, 'takeChunk');
  const giveBack = jest.spyOn(allowance, 'giveBack');
  const held = () => take.mock.results.filter(({ value }) => value).length - giveBack.mock.calls.length;
  const early = new EarlyInput(path, allowance, options);
  while (take.mock.calls.length < chunks) await sleep(1);
  return { path, early, held };
}

async function drain(input) {
  const [parts, buffer] = [[], Buffer.alloc(MIB + 1)];
  try {
    for (let length; (length = await input.read(buffer)) > 0;) parts.push(Buffer.from(buffer.subarray(0, length)));
    return { data: Buffer.concat(parts) };
  } catch (error) {
    return { data: Buffer.concat(parts), error };
  } finally {
    input.close();
  }
}

test.each([
  [0, 1, 0],
  [9, 3, 2],
  [64, 3, 3],
])('with %d MiB, a file is decoded as far as that allows, and read whole', async (mebibytes, asked, chunks) => {
  let told = 0;
  const { early, held } = await openEarly(stored, mebibytes, asked, { onRead: (bytes) => (told += bytes) });
  expect([held(), told]).toEqual([chunks, 0]);
  const input = await early.take();
  const { data, error } = await drain(input);
  expect([data.equals(plain), error, input.compression]).toEqual([true, undefined, 'gzip']);
  expect([held(), told]).toEqual([0, stored.length]);
});

test('a fault comes after the bytes before it', async () => {
  const { early } = await openEarly(stored.subarray(0, -2), 64, 3);
  await sleep(50);
  const { data, error } = await drain(await early.take());
  expect([data.equals(plain), error.code]).toEqual([true, 'CORAL_TRUNCATED']);
});

test('an abort ends the reading of what is in memory', async () => {
  const stop = new AbortController();
  const { early } = await openEarly(stored, 64, 3, { signal: stop.signal });
  const input = await early.take();
  stop.abort('stopped');
  expect(await drain(input)).toEqual({ data: Buffer.alloc(0), error: 'stopped' });
});

test('a file that has grown meanwhile is left to be opened again, and its memory is given back', async () => {
  const { path, early, held } = await openEarly(stored, 64, 2);
  appendFileSync(path, gzipSync('more'));
  expect(await early.take()).toBeUndefined();
  while (held() > 0) await sleep(1);
});

test('what is plain, missing or not a file is left to be opened in its turn', async () => {
  for (const path of [scratchFile('plain', 'text'), scratchFile('a', '') + '.missing', '-', '/dev/null'])
    expect(await new EarlyInput(path, new Allowance(64 * MIB), {}).take()).toBeUndefined();
});

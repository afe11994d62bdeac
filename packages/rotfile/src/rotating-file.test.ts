import {
  closeSync,
  constants as fileConstants,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { constants, gunzipSync } from 'node:zlib';
import { runTool, scratchDir, testWith } from '@coral/testing';
import { RotatingFile } from './rotating-file.ts';

async function writePeriods(pattern, texts, options) {
  const file = new RotatingFile(pattern, options);
  for (const text of texts) {
    await file.begin(0n);
    await file.write(Buffer.from(text));
    await file.end();
  }
  await file.close();
}
const contents = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));

test('a rotated file is hidden until it is whole', async () => {
  const folder = scratchDir();
  const file = new RotatingFile(join(folder, '%i.t2'), { rotate: true });
  await file.begin(0n);
  await file.write(Buffer.from('a'));
  expect(readdirSync(folder)).toEqual([expect.stringMatching(/^\..*\.tmp$/)]);
  await file.end();
  expect(contents(folder)).toEqual({ '0.t2': 'a' });
});

test("a name that repeats, in one run or two, gets a number, and the first run's files survive", async () => {
  const [folder, warn] = [scratchDir(), jest.fn()];
  await writePeriods(join(folder, '%s'), ['a', 'b'], { rotate: true, log: { warn } });
  await writePeriods(join(folder, '%s'), ['c', 'd'], { rotate: true, log: { warn } });
  expect(contents(folder)).toEqual({ 0: 'a', '0.1': 'b', '0.0': 'c', '0.2': 'd' });
  expect(warn).toHaveBeenCalledTimes(3);
});

test('a rotating name with no % is overwritten, and a name that does not rotate takes every period', async () => {
  const folder = scratchDir();
  await writePeriods(join(folder, 'latest'), ['a', 'b'], { rotate: true });
  await writePeriods(join(folder, 'all-%i'), ['a', 'b']);
  expect(contents(folder)).toEqual({ latest: 'b', 'all-0': 'ab' });
});

test('a device is written directly, never replaced', async () => {
  await writePeriods('/dev/null', ['a', 'b'], { rotate: true });
  expect(statSync('/dev/null').isCharacterDevice()).toBe(true);
});

test('gzip output can be read up to the end of each period, in a folder made for it', async () => {
  const folder = scratchDir();
  const file = new RotatingFile(join(folder, '%i/out.gz'));
  const text = Array.from({ length: 300_000 }, (_, n) => n * 7919).join();
  await file.begin(0n);
  await file.write(Buffer.from(text));
  await file.end();
  const stored = () => readFileSync(join(folder, '0/out.gz'));
  expect(String(gunzipSync(stored(), { finishFlush: constants.Z_SYNC_FLUSH })) === text).toBe(true);
  await file.close();
  expect(String(gunzipSync(stored())) === text).toBe(true);
});

testWith(['zstd'], 'zstd output can be read up to the end of each period, even an empty one', async () => {
  const name = join(scratchDir(), 'out.zst');
  const file = new RotatingFile(name);
  let text = '';
  for (const period of ['', 'a', Array.from({ length: 500_000 }, (_, n) => n * 7919).join()]) {
    await file.begin(0n);
    await file.write(Buffer.from(period));
    await file.end();
    text += period;
    const { stdout, status } = runTool('zstd', ['-dc', name]);
    expect([stdout === text, status]).toEqual([true, 0]);
  }
  await file.close();
  expect(statSync(name).size).toBeLessThan(text.length / 2);
  expect(() => new RotatingFile(name, { gzip: 6 })).toThrow('drop -Cgzip');
});

testWith(['zstd'], 'zstd finds a changed byte in what was written', async () => {
  const name = join(scratchDir(), 'out.zst');
  const file = new RotatingFile(name);
  await file.begin(0n);
  await file.write(Buffer.from('too short to be compressed'));
  await file.close();
  expect(runTool('zstd', ['-t', name]).status).toBe(0);
  writeFileSync(name, readFileSync(name, 'latin1').replace('short', 'shirt'), 'latin1');
  expect(runTool('zstd', ['-t', name]).stderr).toContain('checksum');
});

test('a FIFO is written directly, period by period, even when asked to rotate', async () => {
  const fifo = join(scratchDir(), 'fifo');
  runTool('mkfifo', [fifo]);
  const reader = openSync(fifo, fileConstants.O_RDONLY | fileConstants.O_NONBLOCK);
  const [file, arrived] = [new RotatingFile(fifo, { rotate: true }), Buffer.alloc(8)];
  for (const text of ['a', 'bc']) {
    await file.begin(0n);
    await file.write(Buffer.from(text));
    await file.end();
    expect(arrived.toString('utf8', 0, readSync(reader, arrived))).toBe(text);
  }
  await file.close();
  closeSync(reader);
  expect(statSync(fifo).isFIFO()).toBe(true);
});

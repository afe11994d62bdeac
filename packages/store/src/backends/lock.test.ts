import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { scratchDir } from '@coral/testing';
import { add, open, packetsAt, packetsByLevel } from '../stores.fixture.ts';
import { START } from '../traffic.fixture.ts';

const HOLDER = `
  const fd = require('node:fs').openSync(process.argv[1], 'a');
  console.log(require('fs-native-extensions').tryLock(fd));
  process.stdin.resume();`;

test('writers wait for a process that holds the lock, and go on in turn once it is killed', async () => {
  const directory = scratchDir();
  const writers = [await open({ directory }), await open({ directory })];
  await add(writers[0], [packetsAt(START, 1)]);
  const cwd = fileURLToPath(new URL('.', import.meta.url));
  const holder = spawn(process.execPath, ['-e', HOLDER, join(directory, 'uplink/lock')], { cwd });
  try {
    expect(String(await once(holder.stdout, 'data'))).toContain('true');
    const writes = writers.map((writer, n) => add(writer, [packetsAt(START + 300 * (n + 1), 2 << n)]));
    expect(await Promise.race([...writes, sleep(500, 'waiting')])).toBe('waiting');
    holder.kill('SIGKILL');
    await Promise.all(writes);
  } finally {
    holder.kill('SIGKILL');
  }
  expect(await packetsByLevel(writers[0], START, 1)).toEqual([7, 7, 7]);
});

test('writers that rewrite the same files at once lose nothing', async () => {
  const directory = scratchDir();
  const writers = await Promise.all([0, 1, 2].map(() => open({ directory })));
  await Promise.all(
    writers.map(async (writer, own) => {
      for (let n = own; n < 12; n += 3) await add(writer, [packetsAt(START + 300 * n, 1 << n)]);
    }),
  );
  expect(await packetsByLevel(writers[0], START, 1)).toEqual([4095, 4095, 4095]);
});

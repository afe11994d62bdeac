import { readFileSync } from 'node:fs';
import { scratchFile } from '@coral/testing';
import { writeFromChild } from './write-from-child.ts';

const { argv } = process;
afterEach(() => (process.argv = argv));

/** The command line is a stand-in, which notes each interval's beginning, and fails once it has `most`. */
async function writeThrough(count, most) {
  const out = scratchFile('out', '');
  const child = `const [out, most] = process.argv.slice(2);
    let seen = 0;
    process.on('message', (message) => {
      if (message === 'end') process.exit(0);
      require('node:fs').appendFileSync(out, message.begin + 1n + ' ');
      if (++seen === Number(most)) process.exit(3);
      process.send('more');
    });
    process.send('more');
    process.send('more');`;
  process.argv = [argv[0], scratchFile('child.cjs', child), out, String(most)];
  let made = 0;
  async function* intervals() {
    while (made < count) yield { begin: BigInt(made++) };
  }
  const status = await writeFromChild(
    (write) => write(intervals()),
    () => Promise.reject(new Error('the parent must not write')),
  );
  return { status, made, written: readFileSync(out, 'utf8') };
}

test('the child gets every interval, in order', async () => {
  expect(await writeThrough(5, 100)).toEqual({ status: 0, made: 5, written: '1 2 3 4 5 ' });
});

test('when the child fails, its status is returned, and the producer is at most two intervals ahead', async () => {
  const { status, made, written } = await writeThrough(1000, 3);
  expect([status, written]).toEqual([3, '1 2 3 ']);
  expect(made).toBeLessThanOrEqual(4);
});

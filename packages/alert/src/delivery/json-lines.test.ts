import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { runTool, scratchDir } from '@coral/testing';
import { closed, opened } from '../events.fixture.ts';
import { jsonLinesReceiver } from '../index.ts';

const lineOf = (event) => `${JSON.stringify(event)}\n`;

test('a file is appended to, after a cut line and after a rotation', async () => {
  const path = join(scratchDir(), 'alerts.jsonl');
  writeFileSync(path, '{"cut');
  const receiver = jsonLinesReceiver(path);
  await receiver.send([opened('a')]);
  await receiver.send([opened('b')]);
  renameSync(path, `${path}.1`);
  await receiver.send([closed('a')]);
  expect(readFileSync(`${path}.1`, 'utf8')).toBe(`{"cut\n${lineOf(opened('a'))}${lineOf(opened('b'))}`);
  expect(readFileSync(path, 'utf8')).toBe(lineOf(closed('a')));
});

test('a named pipe that nobody reads fails at once', async () => {
  const path = join(scratchDir(), 'pipe');
  runTool('mkfifo', [path]);
  await expect(jsonLinesReceiver(path).send([opened('a')])).rejects.toThrow(`${path}: cannot write`);
});

test('a stream gets no control character, and its failure is only a rejection', async () => {
  const [stream, event] = [new PassThrough(), opened('a', 0, { summary: '\x1b[2J\x9b\n' })];
  const receiver = jsonLinesReceiver(stream);
  await receiver.send([event]);
  const line = String(stream.read());
  expect([JSON.parse(line), /\p{Cc}/u.test(line.trimEnd())]).toEqual([event, false]);
  stream.destroy(new Error('gone'));
  await expect(receiver.send([event])).rejects.toThrow();
});

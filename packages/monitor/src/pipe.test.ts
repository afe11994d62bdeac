import { EventEmitter, on } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inputFrom } from '@coral/io';
import { chunkSource } from '@coral/io/internal';
import { openStore } from '@coral/store';
import { waitFor } from '@coral/testing';
import { folderWith, lookupsNaming, START } from './monitor.fixture.ts';
import { storePipe } from './pipe.ts';
import { Recorder } from './recorder.ts';

let mockOpenStandardInput;
jest.mock('@coral/io', () => {
  const io = jest.requireActual('@coral/io');
  return { ...io, openInput: (path, options) => (path === '-' ? mockOpenStandardInput : io.openInput)(path, options) };
});

/** The nth five minutes, with 10ⁿ bytes, so that a sum tells which were stored. */
const intervalText = (n) => `# begin trace interval: ${START + 300 * n}.000000
# trace interval duration: 300.000000 s
# begin Tuple Table (expired) ID: 0[0] (1 entries)
#src\tdst\tpro\tok\tsport\tdport\tpkts\tbytes\tflows
192.0.2.1\t198.51.100.1\t6\t1\t50000\t443\t1\t${10 ** n}\t1
# end of text table
# end trace interval
`;

/** Starts storing a pipe, and waits until its first interval is stored. `more` comes right behind that. */
async function storing(more = '') {
  const folder = folderWith({ 'report.conf': 'store.directory = "store"', 'map.conf': 'subinterfaces."*" = "a"' });
  const recorder = await Recorder.open({
    reportFile: join(folder, 'report.conf'),
    subinterfaceFile: join(folder, 'map.conf'),
    openLookups: () => lookupsNaming('HTTPS'),
    log: { error() {}, warn() {}, info() {} },
  });
  const pipe = new EventEmitter();
  async function* chunks(signal) {
    const later = on(pipe, 'text', { signal, close: ['end'] });
    yield Buffer.from(`# crl_flow output version: 1.2 (text format)\n${intervalText(0)}${more}`);
    for await (const [text] of later) yield Buffer.from(text);
  }
  mockOpenStandardInput = (_, { signal }) => inputFrom('standard input', chunkSource(chunks(signal)));

  const [finish, abandon] = [new AbortController(), new AbortController()];
  const done = storePipe(recorder, { finish: finish.signal, abandon: abandon.signal }).finally(() => recorder.close());
  const stamp = join(folder, 'store/a/.lastdata');
  await waitFor(() => existsSync(stamp) && Number(readFileSync(stamp, 'utf8')) === START + 300);
  async function storedBytes() {
    const store = await openStore({ directory: join(folder, 'store'), readOnly: true });
    return (await store.totals({ from: -Infinity, to: Infinity }).finally(() => store.close())).total.bytes;
  }
  return { pipe, finish, abandon, done, storedBytes };
}

const [HEAD, TAIL] = [intervalText(1).slice(0, -30), intervalText(1).slice(-30)];

test('told to finish between intervals, it ends though the pipe stays open', async () => {
  const { finish, done, storedBytes } = await storing();
  finish.abort();
  await done;
  expect(await storedBytes()).toBe(1);
});

test('told to finish inside an interval, it takes the rest of that one', async () => {
  const { pipe, finish, done, storedBytes } = await storing(HEAD);
  finish.abort();
  pipe.emit('text', TAIL);
  await done;
  expect(await storedBytes()).toBe(11);
});

test('told to abandon, it drops half an interval without a complaint', async () => {
  const { abandon, done, storedBytes } = await storing(HEAD);
  abandon.abort();
  await done;
  expect(await storedBytes()).toBe(1);
});

test('a pipe that ends inside an interval is an error, after the whole ones are stored', async () => {
  const { pipe, done, storedBytes } = await storing(HEAD);
  pipe.emit('text', TAIL + intervalText(2).slice(0, -30));
  pipe.emit('end');
  await expect(done).rejects.toThrow(/^standard input.*ends inside an interval/);
  expect(await storedBytes()).toBe(11);
});

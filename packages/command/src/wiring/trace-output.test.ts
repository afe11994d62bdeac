import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pcapFile, scratchDir, scratchFile } from '@coral/testing';
import { filesIn, frameFrom, invoke, pcapOf, traceOf } from '../running.fixture.ts';
import { PARTIAL_OPTIONS, withCapture } from './read-packets.ts';
import { TraceOutput } from './trace-output.ts';

/** Copies packets into a folder, and gives each file's packets, after its header. */
async function copy(name, args, { folder = scratchDir(), prepare = undefined, ...naming } = {}) {
  const run = async (context) => {
    const output = new TraceOutput(join(folder, name), context, naming);
    await withCapture(context, {}, (capture) =>
      output.write(capture.events(), 'pcap', { interfaces: capture.interfaces }, prepare),
    );
  };
  const result = await invoke(
    { options: PARTIAL_OPTIONS, operands: 'FILE', settings: ['source', 'interval'], run },
    args,
  );
  const files = Object.entries(filesIn(folder, 'hex')).map(([file, hex]) => [file, hex.slice(48)]);
  return { ...result, files: Object.fromEntries(files) };
}

const records = (...times) => pcapOf(...times).toString('hex', 24);
const trace = traceOf(1000, 1001, 1010);

test('with an interval, a name with % rotates, and one without gets a warning', async () => {
  expect((await copy('%s', ['-Ci=10', trace])).files).toEqual({ 1000: records(1000, 1001), 1010: records(1010) });
  expect(await copy('all', ['-Ci=10', trace])).toMatchObject({
    files: { all: records(1000, 1001, 1010) },
    stderr: expect.stringContaining('warning: -Cinterval starts new files only if -o has a % specifier'),
  });
});

test('a clock may name the file, and packets may be dropped on their way', async () => {
  const prepare = (batch) => batch.retain(Uint8Array.from(batch.seconds, (seconds) => seconds % 2));
  const { files } = await copy('%s', [trace], { clock: () => 5_000_000_000n, prepare });
  expect(files).toEqual({ 5: records(1001) });
});

test('an input that is cut short gives a whole file, and one that is missing gives none', async () => {
  const cut = scratchFile('cut.pcap', pcapOf(1000, 1001).subarray(0, -1));
  expect(await copy('out', [cut])).toMatchObject({ status: 1, files: { out: records(1000) } });
  const { status, files } = await copy('out', [`${cut}.absent`]);
  expect([status, files]).toEqual([1, {}]);
});

test('a name that turns out to be the input is refused', async () => {
  const input = scratchFile('1000', pcapOf(1000));
  expect((await copy('%s', [input], { folder: join(input, '..') })).status).toBe(2);
  expect(readFileSync(input)).toEqual(pcapOf(1000));
});

test.each([
  [[], true],
  [['-P'], false],
  [['-P', '-p'], true],
  [['-p', '-P'], false],
])('with %j, a partial packet is read: %s', async (args, isRead) => {
  const snapped = pcapFile([{ time: 1, bytes: frameFrom(1), wire: 1500 }]);
  const { files } = await copy('out', [...args, scratchFile('snapped.pcap', snapped)]);
  expect(files.out).toBe(isRead ? snapped.toString('hex', 24) : '');
});

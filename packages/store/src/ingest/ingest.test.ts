import { CoralError } from '@coral/base';
import { scratchDir, waitFor } from '@coral/testing';
import { failDisk, Failures } from '../failures.fixture.ts';
import { ALL, open, packetsAt, packetsByLevel, packetsIn } from '../stores.fixture.ts';
import { START } from '../traffic.fixture.ts';
import { Ingest } from './ingest.ts';

const interval = (n, packets) => packetsAt(START + 300 * n, packets).interval;
const FOR_EVER = new AbortController().signal;

function listening() {
  const said = [];
  const log = { info() {}, warn: (line) => said.push(line) };
  return { said, log, hears: (text) => waitFor(() => said.some((line) => line.includes(text))) };
}

describe('on a full disk', () => {
  let store, failures, restoreDisk;
  beforeEach(async () => {
    const directory = scratchDir();
    [store, failures] = [await open({ directory }), new Failures()];
    restoreDisk = failDisk(directory, failures);
  });
  afterEach(() => restoreDisk());

  test.each([0, 5, 11])('from step %i it says why, reads on, and stores all once there is room', async (step) => {
    const { said, log, hears } = listening();
    async function* link() {
      failures.plan('full', step);
      yield interval(0, 1);
      await hears('trying again');
      yield* [interval(1, 2), interval(2, 4)];
      failures.end();
      await hears('storing again');
    }
    await new Ingest({ store, monitor: 'uplink' }, { isCollecting: true, log }).run(link(), FOR_EVER);
    expect(await packetsByLevel(store, START, 1)).toEqual([7, 7, 7]);
    expect(said[0]).toMatch(/coral-test.*no space left on device; trying again$/);
  });

  test('without patience, or once that ends, it says what is not stored', async () => {
    const { log, hears } = listening();
    const ingest = new Ingest({ store, monitor: 'uplink' }, { log });
    failures.plan('full', 0);
    await expect(ingest.run([interval(0, 1), interval(1, 1)])).rejects.toThrow('2 intervals may not be stored');
    const patience = new AbortController();
    const recording = ingest.record(await ingest.summarize(interval(0, 1)), patience.signal);
    await hears('trying again');
    patience.abort();
    await expect(recording).rejects.toThrow(/no space left on device; 1 interval may not be stored/);
  });
});

test('a failure that cannot pass is not waited for', async () => {
  const ingest = new Ingest({ store: await open({ readOnly: true }), monitor: 'uplink' });
  await expect(ingest.record(await ingest.summarize(interval(0, 1)), FOR_EVER)).rejects.toThrow('read-only');
});

test('two runs of a collector add up, even where they got the very same flows', async () => {
  const [store, { said, log }] = [await open({}), listening()];
  for (const packets of [1000, 1, 1]) {
    await new Ingest({ store, monitor: 'uplink' }, { isCollecting: true, log }).run([interval(0, packets)]);
  }
  expect((await store.totals(ALL)).points).toMatchObject([{ time: START, seconds: 300, packets: 1002 }]);
  expect(said).toEqual([]);
});

test('a reload changes the destination, and one that fails leaves it', async () => {
  const [store, { said, log }] = [await open({}), listening()];
  const ingest = new Ingest({ store, monitor: 'first' }, { log });
  function* link() {
    yield interval(0, 1);
    void ingest.reload(() => Promise.reject(new Error('a typo')));
    yield interval(1, 2);
    void ingest.reload(async () => ({ store, monitor: 'second' }));
    yield interval(2, 4);
  }
  await ingest.run(link());
  expect(await packetsIn(store, { ...ALL, monitor: 'first' })).toBe(3);
  expect(await packetsIn(store, { ...ALL, monitor: 'second' })).toBe(4);
  expect(said).toEqual(['a typo; the configuration stays as it was']);
});

test('what waits for a store that is down goes to the one that a reload names', async () => {
  const [store, { log, hears }] = [await open({}), listening()];
  const down = () => Promise.reject(new CoralError('CORAL_IO', 'no answer'));
  const ingest = new Ingest({ store: down, monitor: 'uplink' }, { log });
  const recording = ingest.record(await ingest.summarize(interval(0, 5)), FOR_EVER);
  await hears('no answer; trying again');
  await ingest.reload(async () => ({ store, monitor: 'uplink' }));
  expect(await recording).toMatchObject({ stored: 1 });
});

test('giving up counts the intervals that were read while the store was down', async () => {
  const { log, hears } = listening();
  const down = () => Promise.reject(new CoralError('CORAL_IO', 'no answer'));
  async function* link() {
    yield interval(0, 1);
    await hears('trying again');
    yield* [interval(1, 1), interval(2, 1)];
  }
  const running = new Ingest({ store: down, monitor: 'uplink' }, { log }).run(link(), FOR_EVER);
  await expect(running).rejects.toThrow('no answer; 3 intervals may not be stored');
});

test("a collector's file that is stored again after another command has reworked it gets a warning", async () => {
  const { said, log } = listening();
  const ingest = new Ingest({ store: await open({ log }), monitor: 'uplink' });
  const generatedBy = 'coral collect -O %s.t2';
  await ingest.run([packetsAt(START, 5, { generatedBy }).interval]);
  await ingest.run([packetsAt(START, 5, { seconds: 3600, generatedBy: `${generatedBy} | t2_merge` }).interval]);
  expect(said).toEqual([expect.stringContaining('counts twice')]);
});

import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDir } from '@coral/testing';
import { brief, closed, listening, opened, START, updated } from '../events.fixture.ts';
import { Journal } from './journal.ts';

const fresh = () => ({ directory: join(scratchDir(), '@alerts') });
const fileOf = ({ directory }) => join(directory, 'journal.jsonl');
const ids = async (journal, selection) => (await journal.list(selection)).map(({ id }) => id);

describe.each([
  ['in a folder', fresh],
  ['in memory', () => ({})],
])('%s', (_, place) => {
  test('it takes each event once, and lists the latest state', async () => {
    const journal = new Journal(place());
    const story = [opened('a'), updated('a', 5), updated('a', 9), updated('a', 9, { peak: 1e6 })];
    expect(await journal.record([...story, ...story])).toEqual(story);
    expect(await journal.record(story)).toEqual([]);
    expect(await journal.list()).toEqual([story[3].alert]);
    const ending = [closed('a', 9), closed('a', 9), updated('a', 20), opened('a', 30)];
    expect(brief(await journal.record(ending))).toEqual(['closed a 9']);
    expect(await journal.list()).toEqual([ending[0].alert]);
  });

  test('it selects by time and monitor', async () => {
    const journal = new Journal(place());
    await journal.record([opened('open', 30, { start: START + 20, monitor: 'b' }), closed('past', 10)]);
    const range = (from, to) => ids(journal, { from: START + from, to: START + to });
    expect([await range(10, 20), await range(11, 21), await range(99, 100), await range(-5, 0)]).toEqual([
      ['past'],
      ['open'],
      ['open'],
      [],
    ]);
    expect([await ids(journal), await ids(journal, { monitor: 'b' })]).toEqual([['past', 'open'], ['open']]);
  });

  test('when it is full the oldest closed alerts go, and the open ones stay', async () => {
    const { said, log } = listening();
    const options = { ...place(), maxBytes: 6000, log };
    const journal = new Journal(options);
    await journal.record([opened('lasting')]);
    for (let n = 10; n < 40; n++) {
      await journal.record([opened(`n${n}`), closed(`n${n}`)]);
      if (options.directory) expect(statSync(fileOf(options)).size).toBeLessThanOrEqual(6000);
    }
    const kept = await ids(journal);
    expect(kept.length).toBeLessThan(12);
    expect(kept).toEqual(expect.arrayContaining(['lasting', 'n35', 'n39']));
    expect(said[0]).toMatch(/is full; forgot the oldest/);
  });

  test('an alert goes so many days after it was recorded, however old its traffic is', async () => {
    let days = 30_000;
    const journal = new Journal({ ...place(), maxDays: 10, now: () => days * 86_400_000 });
    for (const id of 'abc') {
      await journal.record([closed(id)]);
      days += 6;
    }
    expect(await ids(journal)).toEqual(['b', 'c']);
  });
});

test('a reader creates nothing, and follows a writer through appends, rewrites and removal', async () => {
  const options = fresh();
  const [reader, writer] = [new Journal(options), new Journal({ ...options, maxBytes: 2500 })];
  expect([await reader.list(), existsSync(options.directory)]).toEqual([[], false]);
  for (let n = 1; n < 20; n++) {
    await writer.record([updated('a', n)]);
    if (n % 3 > 0) expect(await reader.list()).toEqual([updated('a', n).alert]);
  }
  expect(await new Journal(options).record([opened('a'), updated('a', 19)])).toEqual([]);
  rmSync(options.directory, { recursive: true });
  expect(await reader.list()).toEqual([]);
});

test('a file that is cut anywhere loses only the cut line, and takes more', async () => {
  const options = fresh();
  await new Journal(options).record([opened('a'), opened('b')]);
  const bytes = readFileSync(fileOf(options));
  const ends = [...bytes.keys()].filter((at) => bytes[at] === 10);
  for (const length of [0, 20, 50, bytes.indexOf('é') + 1, ...ends.flatMap((end) => [end - 1, end + 1])]) {
    writeFileSync(fileOf(options), bytes.subarray(0, length));
    await new Journal(options).record([opened('c')]);
    expect(await ids(new Journal(options))).toEqual([...['a', 'b'].filter((_, n) => length > ends[n + 1]), 'c']);
  }
});

test('damaged lines are skipped with a warning, and a newer format is refused', async () => {
  const [options, { said, log }] = [fresh(), listening()];
  await new Journal(options).record([opened('a'), opened('b')]);
  const text = readFileSync(fileOf(options), 'utf8');
  writeFileSync(fileOf(options), `${text.replace('"start"', '"stort"')}null\n`);
  expect(await ids(new Journal({ ...options, log }))).toEqual(['b']);
  expect(said).toEqual([`${fileOf(options)}: skipped 2 lines, cut or damaged`]);
  writeFileSync(fileOf(options), text.replace('"version":1', '"version":2'));
  await expect(new Journal(options).record([opened('c')])).rejects.toThrow('has format version 2');
});

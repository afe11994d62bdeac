import { readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { scratchDir } from '@coral/testing';
import { behavesAsAStore, outlivesItsWriter } from '../store-suite.fixture.ts';
import { add, ALL, open } from '../stores.fixture.ts';
import { HOUR, randomTraffic, START } from '../traffic.fixture.ts';

const fresh = () => ({ directory: join(scratchDir(), "it's [a] store*") });
behavesAsAStore(fresh);
outlivesItsWriter(fresh, ({ directory }, version) => {
  writeFileSync(join(directory, '@store.json'), JSON.stringify({ format: 'coral-store', version }));
});

test('files that have expired are removed', async () => {
  const options = { directory: scratchDir(), retention: { intervalDays: 1, hourlyDays: 2, dailyDays: 3 } };
  await add(await open(options), randomTraffic({ seconds: 12 * HOUR, count: 2 * 42 + 1, flows: 1 }));
  const count = (folder) => readdirSync(join(options.directory, 'uplink', folder)).length;
  expect(['intervals', 'hours', 'days'].map(count)).toEqual([3, 3, 1]);
});

test('a question gets the old file or the new one, however it is replaced meanwhile', async () => {
  const directory = scratchDir();
  const store = await open({ directory });
  const [file, draft] = [join(directory, `uplink/intervals/${START}.parquet`), join(directory, '.draft')];
  const packets = async () => (await store.totals(ALL)).total.packets;
  const [contents, right] = [[], []];
  for (const count of [3, 6]) {
    await add(store, randomTraffic({ count }));
    contents.push(readFileSync(file));
    right.push(await packets());
  }
  for (let delay = 0; delay < 40; delay++) {
    const replaced = sleep(delay % 20).then(() => {
      writeFileSync(draft, contents[delay % 2]);
      renameSync(draft, file);
    });
    expect(right).toContain(await packets());
    await replaced;
  }
});

import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDir } from '@coral/testing';
import { behavesAsAStore, outlivesItsWriter } from '../store-suite.fixture.ts';
import { add, open } from '../stores.fixture.ts';
import { HOUR, randomTraffic } from '../traffic.fixture.ts';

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

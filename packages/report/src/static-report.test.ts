import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openStore, storeIntervals } from '@coral/store';
import { scratchDir } from '@coral/testing';
import { lookups, randomTraffic, sumOf } from '../../store/src/traffic.fixture.ts';
import { DEFAULT_CHOICES } from './report.ts';
import { writeReport, writeWhileGrowing } from './static-report.ts';

const [{ interval, flows }] = randomTraffic({ count: 1, flows: 2 });
const choices = { ...DEFAULT_CHOICES, timescales: DEFAULT_CHOICES.timescales.slice(0, 1), counters: ['bits'] };

test.each(['index.html', 'style.css', 'report.js', 'icon.svg'])("a user's own %s is not replaced", async (name) => {
  const [store, out] = [await openStore(), scratchDir()];
  writeFileSync(join(out, name), 'mine');
  await expect(writeReport({ store }, out)).rejects.toThrow(
    `${out}: the report would replace ${name}, which Coral did not write`,
  );
  expect([readdirSync(out), readFileSync(join(out, name), 'utf8')]).toEqual([[name], 'mine']);
  await store.close();
});

test('a report is written when its store has grown, links only to its own files, and later removes only those', async () => {
  const [store, empty, out] = [await openStore(), await openStore(), scratchDir()];
  const read = (name) => readFileSync(join(out, name), 'utf8');
  writeFileSync(join(out, 'mine.html'), 'mine');
  const growing = storeIntervals(store, [interval], { monitor: '../a', lookups });
  await writeWhileGrowing({ store, choices }, out, growing);

  expect(read('index.html')).toContain(`title="${sumOf(flows).bytes.toLocaleString('en-US')} bytes"`);
  const names = readdirSync(out);
  const pages = names.filter((name) => name.endsWith('.html')).map(read);
  const targets = new Set(pages.flatMap((page) => page.match(/(?<=(?:href|src)=")(?!https:)[^"]*/g) ?? []));
  expect([...targets, 'mine.html'].sort()).toEqual(names.sort());

  await writeReport({ store: empty, choices }, out);
  expect(readdirSync(out).filter((name) => name.startsWith('entry-'))).toEqual([]);
  expect([names.some((name) => name.startsWith('entry-')), read('mine.html')]).toEqual([true, 'mine']);
  await Promise.all([store.close(), empty.close()]);
});

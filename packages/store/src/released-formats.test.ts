// fixtures/format-N holds what a release with that format wrote. Never change one: every later release must read it.
import { cpSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { scratchDir, startClickHouse, testWith } from '@coral/testing';
import { openStore, storeIntervals } from './index.ts';
import { lookups, randomTraffic, START, sumOf } from './traffic.fixture.ts';

const fixture = (name) => fileURLToPath(new URL(`../fixtures/format-1/${name}`, import.meta.url));
/** That release put each five-minute point under the round time before its interval, which begins 0.5 s later. */
function atOwnTimes({ answer, ...question }) {
  if (answer.step !== 300) return { ...question, answer };
  return { ...question, answer: { ...answer, points: answer.points.map((it) => ({ ...it, time: it.time + 0.5 })) } };
}

const recorded = JSON.parse(readFileSync(fixture('answers.json'), 'utf8')).map(atOwnTimes);

async function expectToReadAndGrow(options) {
  const store = await openStore(options);
  try {
    for (const { method, query, answer } of recorded) expect(await store[method](query)).toMatchObject(answer);
    const day = { from: START, to: START + 86_400, points: 1 };
    const { total } = await store.totals(day);
    const [{ interval, flows }] = randomTraffic({ from: START + 3000, count: 1 });
    await storeIntervals(store, [interval], { monitor: 'up/link', lookups });
    expect((await store.totals(day)).total.bytes).toBe(total.bytes + sumOf(flows).bytes);
  } finally {
    await store.close();
  }
}

test('Parquet files of format 1', async () => {
  const directory = scratchDir();
  cpSync(fixture('parquet'), directory, { recursive: true });
  await expectToReadAndGrow({ directory });
});

testWith(['clickhouse-server'], 'ClickHouse tables of format 1', async () => {
  const { shards, urls, stop } = await startClickHouse(1, scratchDir());
  try {
    for (const statement of readFileSync(fixture('clickhouse.sql'), 'utf8').trim().split('\n'))
      await shards[0].query(statement);
    await expectToReadAndGrow({ clickhouse: { urls } });
  } finally {
    await stop();
  }
});

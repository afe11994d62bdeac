import { describeWith, scratchDir, startChdb, startClickHouse } from '@coral/testing';

async function startServer(folder) {
  const { urls, shards, stop } = await startClickHouse(1, folder);
  return { urls, stop, query: (sql) => shards[0].query(sql) };
}

export const ENGINES = {
  server: { title: 'a ClickHouse server', needs: ['clickhouse-server'], start: startServer },
  current: { title: 'a current ClickHouse engine', needs: ['CORAL_CHDB'], start: startChdb },
};

/** `body` gets `fresh`, for the options of a store that does not exist yet, and `query`. */
export function describeEngine({ title, needs, start }, body) {
  describeWith(needs, `in ${title}`, () => {
    let engine;
    let made = 0;
    beforeAll(async () => void (engine = await start(scratchDir())));
    afterAll(() => engine.stop());
    body({
      fresh: () => ({ clickhouse: { urls: engine.urls, database: `store_${made++}` } }),
      query: (sql) => engine.query(sql),
    });
  });
}

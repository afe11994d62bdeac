import { History } from './history.fixture.ts';

const FIRST_SEED = Number(process.env.CORAL_SEED ?? 1);

/**
 * Runs so many histories of up to `moves` moves each. CORAL_HISTORIES gives another number, and has the events counted.
 * `fresh` gives the options of a new store, and `discard` is called with them afterwards.
 */
export function survivesHistories({ histories, moves, fresh, discard }) {
  const count = Number(process.env.CORAL_HISTORIES ?? histories);
  test(
    `in ${count} random histories the totals equal the model's, or the difference is reported`,
    async () => {
      const [tally, failures] = [{}, []];
      for (let seed = FIRST_SEED; seed < FIRST_SEED + count && failures.length < 5; seed++) {
        const options = fresh();
        const history = new History(seed, options, tally);
        await history.run(3 + (seed % (moves - 2))).catch((error) => {
          failures.push([`CORAL_SEED=${seed}`, ...history.events, error.stack].join('\n'));
        });
        await discard?.(options);
        if (process.env.CORAL_HISTORIES && (seed - FIRST_SEED + 1) % 50 === 0)
          process.stderr.write(`${seed - FIRST_SEED + 1} histories: ${JSON.stringify(tally)}\n`);
      }
      if (failures.length > 0) throw new Error(failures.join('\n\n'));
      expect(tally.comparison).toBeGreaterThanOrEqual(2 * count);
    },
    600_000 + 10_000 * count,
  );
}

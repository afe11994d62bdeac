// One random history of a store, checked against the model as it goes. Times are in seconds.
import { join } from 'node:path';
import { MemoryBackend } from '../backends/memory.ts';
import { DAMAGE, failDisk, failing, Failures, storedFiles } from '../failures.fixture.ts';
import { detailOf } from '../flows/detail.ts';
import { intervalOfFlows, parsed } from '../flows/flows.fixture.ts';
import { openBackend } from '../open-store.ts';
import { Store } from '../store.ts';
import { partsFrom, totalOf } from '../summaries/summary.ts';
import { entriesOf } from '../summaries/table-entries.ts';
import { DAY, HOUR, seeded, START } from '../traffic.fixture.ts';
import { Model } from './model.fixture.ts';

const YEAR = 365 * DAY;
const RETENTIONS = [
  { intervalDays: 1, hourlyDays: 2, dailyDays: 4 },
  { intervalDays: 1, hourlyDays: 1, dailyDays: 40 },
  { intervalDays: 2, hourlyDays: 4, dailyDays: 3660 },
  { intervalDays: 14, hourlyDays: 400, dailyDays: 3660 },
];
/** How far the host's clock and the data's are off. */
const WRONG_CLOCKS = [
  [2 * YEAR, 2 * YEAR],
  [20 * YEAR, 20 * YEAR],
  [0, 5 * YEAR],
  [2 * YEAR, 0],
  [-10 * YEAR, 0],
  [-10 * YEAR, -10 * YEAR],
  [0, -10 * YEAR],
  [-3 * DAY, -3 * DAY],
];

function summaryOf({ monitor, time, seconds, packets, repeats, isPart, id }) {
  const rows = entriesOf([['', { packets, bytes: 100 * packets, flows: Math.min(1, packets) }]]);
  const head = { monitor, time: 1e6 * time, duration: 1e6 * seconds, intervals: 1, parts: partsFrom(() => rows) };
  const flow = {
    src: '10.0.0.1',
    dst: '10.0.0.2',
    pro: 6,
    ok: 1,
    sport: 1,
    dport: 2,
    pkts: packets,
    bytes: 100 * packets,
  };
  const { sections } = intervalOfFlows(time, seconds, packets > 0 ? [flow] : []);
  const place = { time: head.time, ends: head.time + head.duration };
  const detail = detailOf(sections, totalOf(head), { keepsFlows: true, lookups: {}, place });
  return packets > 0 ? { ...head, detail, isPart, pieces: [String(id)] } : { ...head, detail, repeats };
}

export class History {
  /** What has happened, for a failure's message. */
  events = [];
  #model = new Model();
  #failures = new Failures();
  #warnings = [];
  #delivered = [];
  #damaged = [];
  #memory = new MemoryBackend();
  #hostError = 0;
  #random;
  #options;
  #retention;
  #seconds;
  #monitors;
  #now;
  #writer;
  #reader;
  #tally;

  /** `options` name a store that does not exist yet. `tally` counts the events of all histories by kind. */
  constructor(seed, options, tally) {
    this.#random = seeded(1 + ((seed * 2_654_435_761) % 0x7ffffffe));
    this.#options = options;
    this.#tally = tally;
    this.#retention = this.#pick(RETENTIONS);
    this.#seconds = this.#pick([300, 1200, HOUR, 8 * HOUR, 8 * HOUR]);
    this.#monitors = this.#pick([['a'], ['a'], ['a', 'b']]);
    this.#now = START + 1200 * this.#random(72) + this.#pick([0, 17]);
    this.events.push(`retention ${JSON.stringify(this.#retention)}`);
  }

  async run(length) {
    const { directory } = this.#options;
    const restoreDisk = directory && failDisk(directory, this.#failures);
    const moves = [
      ...Array(4).fill(() => this.#deliver(this.#measure(1 + this.#random(6)))),
      () => this.#deliver(this.#measure(1, { repeats: 1 + this.#random(40) })),
      () => this.#deliverPart(),
      () => this.#replay(),
      () => this.#deliverOutOfOrder(),
      () => this.#deliverWithWrongClock(),
      () => this.#pause(),
      () => this.#restart(),
      () => this.#compare(),
      ...(directory ? Array(2).fill(() => this.#damage()) : []),
    ];
    try {
      this.#writer = await this.#open({ retention: this.#retention, flows: { days: this.#retention.intervalDays } });
      await this.#writer.check({ repair: true });
      this.#reader = await this.#open({ readOnly: true });
      for (let move = 0; move < length; move++) await this.#pick(moves)();
      await this.#compare();
      await this.#finish();
    } finally {
      this.#failures.end();
      await Promise.all([this.#writer?.close(), this.#reader?.close()]);
      restoreDisk?.();
    }
  }

  #pick(choices) {
    return choices[this.#random(choices.length)];
  }

  #note(kind, detail = '') {
    this.#tally[kind] = (this.#tally[kind] ?? 0) + 1;
    this.events.push(`${kind} ${detail}`);
  }

  async #open(policy) {
    const isInMemory = Object.keys(this.#options).length === 0;
    const backend = isInMemory ? this.#memory : await openBackend({ ...this.#options, ...policy });
    const calls = failing(backend, policy.readOnly ? new Failures() : this.#failures);
    const log = { info() {}, warn: (line) => (this.#warnings.push(line), this.events.push(`  warning: ${line}`)) };
    const now = () => 1000 * (this.#now + this.#hostError);
    return new Store(isInMemory ? { ...calls, async close() {} } : calls, { log, now, ...policy });
  }

  async #restart() {
    this.#note('restart');
    await this.#writer.close();
    this.#writer = await this.#open({});
  }

  #pause() {
    this.#note('pause');
    this.#now += this.#pick([1, 3, 20]) * this.#pick([this.#seconds, DAY]);
  }

  /** The next intervals of one monitor. They are idle if they have `repeats`. */
  #measure(count, { monitor = this.#pick(this.#monitors), repeats, error = 0 } = {}) {
    return Array.from({ length: count }, () => {
      const packets = repeats || (count > 1 && this.#random(6) === 0) ? 0 : 1 + this.#random(1e6);
      const piece = { monitor, time: this.#now + error, seconds: this.#seconds, packets, repeats, least: 0, most: 0 };
      this.#now += this.#seconds * (repeats ?? 1);
      return { ...piece, id: this.#random(1e9) };
    });
  }

  async #deliverPart() {
    const earlier = this.#delivered.at(-1)?.at(-1);
    if (!earlier) return;
    this.#note('part');
    const own = { packets: 1 + this.#random(1e6), id: this.#random(1e9), least: 0, most: 0 };
    await this.#deliver([{ ...earlier, ...own, isPart: true, repeats: undefined }]);
  }

  async #replay() {
    if (this.#delivered.length === 0) return;
    this.#note('replay');
    await this.#deliver(this.#pick(this.#delivered));
  }

  async #deliverOutOfOrder() {
    const [first, ...rest] = this.#measure(2 + this.#random(4));
    await this.#deliver(rest.reverse());
    await this.#deliver([first]);
  }

  async #deliverWithWrongClock() {
    const [monitor, [hostError, error]] = [this.#pick(this.#monitors), this.#pick(WRONG_CLOCKS)];
    this.#note('wrong clock', `host ${hostError / DAY} days, data ${error / DAY} days`);
    this.#hostError = hostError;
    await this.#deliver(this.#measure(1, { monitor, error }));
    this.#hostError = 0;
    await this.#deliver(this.#measure(1, { monitor }), { mayGiveUp: false });
  }

  /** After a kill, a spool delivers the same again, and a collector cannot. */
  async #deliver(pieces, { mayGiveUp = true } = {}) {
    this.#delivered.push(pieces);
    const shown = pieces.map(({ time, packets, repeats }) => `${time}:${repeats ? `idle×${repeats}` : packets}`);
    this.#note('delivery', `${pieces[0].monitor} ${shown.join(' ')}`);
    while (this.#random(4) === 0) {
      const kind = this.#pick(['kill', 'kill', 'full']);
      if (await this.#tryToStore(pieces, kind)) return;
      if (kind === 'kill') await this.#restart();
      if (kind === 'kill' && mayGiveUp && this.#random(4) === 0) return this.#note('given up');
    }
    await this.#store(pieces);
  }

  async #tryToStore(pieces, kind) {
    const steps = this.#random((this.#options.directory ? 3 : 1) * (kind === 'kill' ? 24 : 12));
    this.#failures.plan(kind, steps);
    try {
      await this.#store(pieces);
      return true;
    } catch (error) {
      if (!this.#failures.hasStruck || error.code !== 'CORAL_IO') throw error;
      this.#note(kind, `at step ${steps}`);
      this.#model.attempted(pieces);
      return false;
    } finally {
      this.#failures.end();
    }
  }

  async #store(pieces) {
    const { stored, duplicates, tooOld } = await this.#writer.add(pieces.map(summaryOf));
    expect(stored + duplicates + tooOld).toBe(pieces[0].repeats ?? pieces.length);
    const inOrder = pieces.toSorted((a, b) => a.time - b.time);
    this.#model.stored(inOrder.slice(tooOld));
    if (tooOld === 0) return;
    this.#note('too old', tooOld);
    // Without the state, the oldest files cannot be told to be missing rather than expired.
    if (this.#lostMoreThanState(pieces[0].monitor)) return;
    // Whatever the clocks have said, only what is really old is refused.
    expect(inOrder.slice(0, tooOld).at(-1).time).toBeLessThan(this.#keptFrom('intervalDays'));
  }

  #damage() {
    for (let count = this.#pick([1, 1, 2]); count > 0; count--) {
      const [file, how] = [this.#pick(storedFiles(this.#options.directory)), this.#pick(Object.keys(DAMAGE))];
      if (file === undefined || this.#damaged.includes(file)) return;
      this.#note('damage', `${file} ${how}`);
      this.#damaged.push(file);
      DAMAGE[how](join(this.#options.directory, file), this.#random);
    }
  }

  /** The first midnight that a level must still hold. */
  #keptFrom(setting) {
    return Math.floor(this.#now / DAY - this.#retention[setting]) * DAY;
  }

  #lostMoreThanState(monitor) {
    const own = this.#damaged.filter((file) => file.startsWith(`${monitor}/`));
    return own.length > 1 && own.includes(`${monitor}/state.json`);
  }

  /** The two faults whose cost a later answer cannot list under its gaps. A warning must have named them. */
  #isExcused(monitor, { packets, most }) {
    const warned = (text) => this.#warnings.some((line) => line.includes(text));
    // The state holds the list of files, and the record of losses.
    if (this.#lostMoreThanState(monitor)) return warned('state.json');
    // The hours hold the last copy of the pieces' identities.
    return packets > most && this.#damaged.length > 1 && (warned('counts twice') || warned('the days still have'));
  }

  async #compare() {
    this.#note('comparison');
    const reader = this.#pick([this.#reader, this.#writer]);
    const to = Math.ceil(this.#now / DAY) * DAY;
    for (const monitor of this.#monitors) {
      for (const [setting, step] of Object.entries({ intervalDays: 300, hourlyDays: HOUR, dailyDays: DAY })) {
        const range = { from: this.#keptFrom(setting), to: step === DAY ? to + 21 * YEAR : to };
        const totals = await reader.totals({ monitor, ...range, points: (range.to - range.from) / step });
        this.#expectModel(monitor, range, totals);
        const isWhole = this.#damaged.length === 0;
        if (isWhole) expect(totals.step).toBeLessThanOrEqual(Math.max(step, 1.5 * this.#seconds));
      }
      // A ranking reads the finest level that it can, however long the intervals are.
      const lastDay = { monitor, from: to - DAY, to };
      const { from, total, gaps } = await reader.top({ ...lastDay, dimension: 'protocol', by: 'bytes', limit: 1 });
      const points = [{ from, packets: total.packets }];
      if (!gaps || from === lastDay.from) this.#expectModel(monitor, { from, to }, { step: 100 * YEAR, points, gaps });
      if (reader.hasSeries) await this.#compareShelves(reader, monitor, to);
    }
  }

  /** No flow or series ever counts twice. One is missing only if its file was damaged, and then the answer says so. */
  async #compareShelves(reader, monitor, to) {
    if ((await reader.monitors(monitor)).length === 0) return;
    const range = { from: this.#keptFrom('intervalDays') + DAY, to };
    const isDamaged = this.#damaged.length > 0;
    for (const by of range.from < range.to ? ['dport', 'monitor'] : []) {
      const answer = await reader
        .query(parsed({ monitor, ...range, by, step: HOUR, intervals: true }))
        .catch((error) => {
          if (!isDamaged || !error.message.includes('are not held')) throw error;
        });
      if (!answer) continue;
      this.#note(`answer from the ${answer.source}`);
      if (!isDamaged) expect(answer.missing).toBeUndefined();
      const points = answer.rows.map(({ time, pkts }) => ({ from: Number(time / 1_000_000_000n), packets: pkts }));
      const isSaid = ({ time }) => answer.missing?.some((it) => it.from < time + HOUR && time < it.to);
      // With the summaries damaged too, nothing may be left to show what is missing.
      const isExcused = (it) => it.packets < it.least && (isSaid(it) || this.#damaged.length > 1);
      expect(this.#model.differences(monitor, range, { step: HOUR, points }).filter((it) => !isExcused(it))).toEqual(
        [],
      );
    }
  }

  #expectModel(monitor, range, answer) {
    const differences = this.#model.differences(monitor, range, answer);
    if (answer.gaps) this.#note('answer with gaps');
    if (differences.length > 0) this.#note('difference that a warning reported');
    expect(differences.filter((difference) => !this.#isExcused(monitor, difference))).toEqual([]);
  }

  /** Once all is delivered again and repaired, the levels agree. Without damage, none of it was ever suspected. */
  async #finish() {
    await this.#restart();
    for (const pieces of this.#delivered.filter((some) => some.some(({ least }) => least === 0))) {
      this.#note('last delivery', pieces[0].time);
      await this.#store(pieces);
    }
    const findings = await this.#writer.check({ repair: true });
    this.#warnings.push(...findings.map(({ place, remedy }) => `${place}: ${remedy}`));
    expect(await this.#reader.check()).toEqual([]);
    await this.#compare();
    if (this.#damaged.length > 0) return;
    expect(findings).toEqual([]);
    expect(
      this.#warnings.filter((line) => !/in the future|counts twice|stay unmerged|stay for now/.test(line)),
    ).toEqual([]);
  }
}

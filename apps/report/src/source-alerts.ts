import { Journal } from '@coral/alert';
import type { Log } from '@coral/base';
import { AlertWatch, type Surroundings } from '@coral/monitor/internal';
import type { Interval } from '@coral/table';

/** The built-in rules on a source that is only being looked at. Its alerts stay in memory, and go nowhere. */
export class SourceAlerts {
  readonly journal = new Journal();
  readonly #watch: AlertWatch;

  constructor(surroundings: Surroundings, log: Log) {
    this.#watch = new AlertWatch(surroundings, { log });
  }

  readonly add = (interval: Interval): void => {
    const events = this.#watch.add(interval);
    if (events.length > 0) void this.journal.record(events);
  };

  async finish(): Promise<void> {
    await this.journal.record(this.#watch.finish());
  }
}

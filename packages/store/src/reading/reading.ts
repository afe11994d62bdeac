import type { Answer, Gap, Selection } from '../answers.ts';
import type { Backend, Sum, SumRow } from '../backend.ts';
import { combineRows, MemoryBackend } from '../backends/memory.ts';
import type { Diagnosis } from '../damage/diagnose.ts';
import { holds, LEVELS, overlap, SECOND, type Stretch } from '../levels.ts';
import type { Loss, StoredMonitor } from '../state.ts';
import type { Plan } from './plan.ts';

export function gapOf(monitor: string, { from, to, lost }: Loss): Gap {
  return { monitor, from: from / SECOND, to: to / SECOND, lost };
}

/** One question's view of the store. What a writer would put in place of damaged files is held in memory. */
export class Reading {
  readonly plan: Plan;
  readonly monitors: readonly StoredMonitor[];
  readonly #backend: Backend;
  readonly #selection: Selection;
  readonly #gaps: Gap[] = [];
  #patches: MemoryBackend | undefined;

  constructor(backend: Backend, selection: Selection, monitors: readonly StoredMonitor[], plan: Plan) {
    this.#backend = backend;
    this.#selection = selection;
    this.monitors = monitors;
    this.plan = plan;
    for (const { name, losses = [] } of monitors) this.#addGaps(name, losses);
  }

  async patch(monitor: string, { faults, writes, losses }: Diagnosis): Promise<void> {
    this.#patches ??= new MemoryBackend();
    for (const level of LEVELS) {
      const isMissing = (time: number): boolean => faults.some((fault) => fault.level === level && holds(fault, time));
      await this.#patches.write(
        monitor,
        level,
        writes[level].filter(({ time }) => isMissing(time)),
      );
    }
    this.#addGaps(monitor, losses);
  }

  async sum(question: Omit<Sum, 'monitor' | 'spans'>): Promise<SumRow[]> {
    const query = { ...question, monitor: this.#selection.monitor, spans: this.plan.spans };
    if (query.spans.length === 0) return [];
    if (!this.#patches) return this.#backend.sum(query);
    const whole = { ...query, greatest: undefined };
    return combineRows([...(await this.#backend.sum(whole)), ...(await this.#patches.sum(whole))], query.greatest);
  }

  /** The part that every answer has. `covered` is the time of the summaries that it read, in microseconds. */
  answer(covered: readonly Stretch[]): Answer {
    const { plan } = this;
    const from = covered.reduce((least, it) => Math.min(least, it.from), plan.from) / SECOND;
    const to = covered.reduce((most, it) => Math.max(most, it.to), plan.to) / SECOND;
    const { from: askedFrom, to: askedTo } = this.#selection;
    const isWider = from < askedFrom - 1e-5 || to > askedTo + 1e-5;
    const asked = { from: Math.max(from, askedFrom), to: Math.min(to, askedTo) };
    return { from, to, ...(isWider && { asked }), ...(this.#gaps.length > 0 && { gaps: this.#gaps }) };
  }

  /** Lost detail matters only to a question that reads that level. */
  #addGaps(monitor: string, losses: readonly Loss[]): void {
    for (const loss of losses) {
      const isRead = this.plan.spans.some((span) => span.level <= loss.level && overlap(span, loss));
      if (overlap(this.plan, loss) && (isRead || loss.lost === 'all')) this.#gaps.push(gapOf(monitor, loss));
    }
  }
}

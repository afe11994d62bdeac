import type { AlertEvent } from '../alert.ts';

export interface Waiting {
  event: AlertEvent;
  /** When it was queued, in milliseconds since 1970. */
  readonly since: number;
  tries: number;
}

/** The events that wait for one receiver, oldest first. */
export class EventQueue {
  readonly #items = new Set<Waiting>();
  /** Each alert's last event, while that may still be changed. */
  readonly #last = new Map<string, Waiting>();

  get size(): number {
    return this.#items.size;
  }

  list(): Waiting[] {
    return [...this.#items];
  }

  /** An update is folded into its alert's opening or update, and a close takes the place of an update. */
  add(item: Waiting): void {
    const { event, alert } = item.event;
    const last = this.#last.get(alert.id);
    if (last?.event.event === 'opened' && event === 'updated') last.event = { event: 'opened', alert };
    else if (last?.event.event === 'updated' && event !== 'opened') last.event = item.event;
    else {
      this.#items.add(item);
      this.#last.set(alert.id, item);
    }
  }

  /** The first few. They stay in the queue, but nothing is folded into them any more. */
  take(count: number): Waiting[] {
    const taken = this.list().slice(0, count);
    for (const item of taken) this.#seal(item);
    return taken;
  }

  /** Returns how many of them it had. */
  remove(items: readonly Waiting[]): number {
    for (const item of items) this.#seal(item);
    return items.filter((item) => this.#items.delete(item)).length;
  }

  /** Those that must go to leave so many: updates first, and then the oldest. */
  excess(room: number, spared: readonly Waiting[]): Waiting[] {
    if (this.size <= room) return [];
    const rank = ({ event }: Waiting): number => Number(event.event !== 'updated');
    const candidates = this.list().filter((item) => !spared.includes(item));
    return candidates.sort((a, b) => rank(a) - rank(b)).slice(0, this.size - room);
  }

  #seal(item: Waiting): void {
    const { id } = item.event.alert;
    if (this.#last.get(id) === item) this.#last.delete(id);
  }
}

/** What a sampling rate applies to: a sampler's number, an interface, or with `EVERYTHING` all flows. */
export type Scope = number;

export const EVERYTHING: Scope = -1;

export function interfaceScope(index: number): Scope {
  return -2 - index;
}

/** The rates that options records have announced. */
export class Rates {
  hasInterfaces = false;
  readonly #rates = new Map<Scope, number>();
  /** The rate that all samplers share, or 0. Undefined until it is asked for. */
  #shared: number | undefined = 0;

  has(scope: Scope): boolean {
    return this.#rates.has(scope);
  }

  set(scope: Scope, rate: number): void {
    if (this.#rates.get(scope) !== rate) this.#shared = undefined;
    this.#rates.set(scope, rate);
    this.hasInterfaces ||= scope < EVERYTHING;
  }

  /** The rate for a flow, or 0. `sampler` and `input` are -1 where the record lacks them. */
  find(sampler: number, input: number): number {
    const rates = this.#rates;
    if (rates.size === 0) return 0;
    const own = (sampler >= 0 && rates.get(sampler)) || (input >= 0 && rates.get(interfaceScope(input)));
    return own || rates.get(EVERYTHING) || (sampler < 0 ? (this.#shared ??= this.#sharedRate()) : 0);
  }

  #sharedRate(): number {
    const distinct = new Set([...this.#rates].flatMap(([scope, rate]) => (scope >= 0 ? rate : [])));
    return distinct.size === 1 ? [...distinct][0] : 0;
  }
}

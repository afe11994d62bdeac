/** What a sampling rate applies to: a sampler's number, an interface, a template, a domain, or with `EVERYTHING` all flows. */
export type Scope = number;

export const EVERYTHING: Scope = -1;

export function interfaceScope(index: number): Scope {
  return -2 - index;
}

/** These two lie past all interfaces. */
const [TEMPLATES, DOMAINS] = [-(2 ** 33), -(2 ** 34)];

export function templateScope(id: number): Scope {
  return TEMPLATES - id;
}

export function domainScope(id: number): Scope {
  return DOMAINS - id;
}

/** The rates that options records have announced. */
export class Rates {
  hasInterfaces = false;
  #hasTemplatesOrDomains = false;
  readonly #rates = new Map<Scope, number>();
  /** The rate that all samplers share, or 0. Undefined until it is asked for. */
  #shared: number | undefined = 0;

  get size(): number {
    return this.#rates.size;
  }

  clear(): void {
    this.#rates.clear();
  }

  has(scope: Scope): boolean {
    return this.#rates.has(scope);
  }

  set(scope: Scope, rate: number): void {
    if (this.#rates.get(scope) !== rate) this.#shared = undefined;
    this.#rates.set(scope, rate);
    this.hasInterfaces ||= scope < EVERYTHING && scope > TEMPLATES;
    this.#hasTemplatesOrDomains ||= scope <= TEMPLATES;
  }

  /** The rate for a flow, or 0. `sampler` and `input` are -1 where the record lacks them. */
  find(sampler: number, input: number, template = 0, domain = 0): number {
    const rates = this.#rates;
    if (rates.size === 0) return 0;
    const own = (sampler >= 0 && rates.get(sampler)) || (input >= 0 && rates.get(interfaceScope(input)));
    if (own) return own;
    const scoped =
      this.#hasTemplatesOrDomains && (rates.get(templateScope(template)) ?? rates.get(domainScope(domain)));
    return scoped || rates.get(EVERYTHING) || (sampler < 0 ? (this.#shared ??= this.#sharedRate()) : 0);
  }

  #sharedRate(): number {
    const distinct = new Set([...this.#rates].flatMap(([scope, rate]) => (scope >= 0 ? rate : [])));
    return distinct.size === 1 ? [...distinct][0] : 0;
  }
}

import type { Log } from '@coral/base';
import { silentLog, usageError } from '@coral/base/internal';
import { openInput, type Input } from '@coral/io';
import { expectAddress, type Family } from '@coral/ipmap';
import { familyOf } from '@coral/ipmap/internal';
import { defaultRules } from './default-rules.ts';
import { Matcher, ProtocolIndex } from './matcher.ts';
import { readRules } from './rule-file.ts';
import { formatRule, type Rule } from './rule.ts';

/** The name of a flow that no rule matches. */
const NO_APPLICATION = 'UNKNOWN';

/** The parts of a flow that rules are matched against. */
export interface Flow {
  readonly protocol: number;
  /** Whether the ports could be read; true unless given. For ICMP they are the type and the code. */
  readonly ok?: boolean | number;
  readonly sport: number;
  readonly dport: number;
  /** Without the two addresses, no rule with networks matches. */
  readonly src?: string;
  readonly dst?: string;
}

/** Names the application of a flow. Of the rules that match, the highest priority wins, and then the earliest. */
export class AppPorts {
  #rules: readonly Rule[] = [];
  #matchers: Matcher[] = [];
  #indexes: (ProtocolIndex | undefined)[] = [];
  #names: string[] = [];
  #nameByRank: number[] = [];

  constructor(rules: readonly Rule[] = []) {
    this.#set(rules);
  }

  /** Distinct, beginning with `UNKNOWN`. Loading or clearing rules makes a new list. */
  get names(): readonly string[] {
    return this.#names;
  }

  /** Adds a file's rules to those that it has. A file with a bad line adds none. */
  async loadRules(file: string | Input, { log = silentLog }: { log?: Log } = {}): Promise<void> {
    const rules = await readRules(typeof file === 'string' ? await openInput(file) : file, log);
    this.#set([...this.#rules, ...rules]);
  }

  clear(): void {
    this.#set([]);
  }

  /** The place in `names` for a flow. `addresses` holds its source at `at`, then its destination. Allocates nothing. */
  find(
    protocol: number,
    ok: number,
    sport: number,
    dport: number,
    addresses?: Uint8Array,
    at = 0,
    family: Family = 4,
  ): number {
    const index = this.#indexes[protocol] ?? this.#index(protocol);
    return this.#nameByRank[index.bestRank(ok, sport, dport, addresses, at, family)];
  }

  /** Every rule that matches, best first. */
  matchRules({ protocol, ok = true, sport, dport, src, dst }: Flow): Rule[] {
    const ends = [src, dst].flatMap((address) => (address === undefined ? [] : [expectAddress(address)]));
    if (ends[0]?.length !== ends[1]?.length) throw usageError('expected two addresses of one family, or none');
    const [addresses, family] = ends.length > 0 ? [Buffer.concat(ends), familyOf(ends[0])] : [undefined, 4 as const];
    const matches = this.#matchers.filter(
      (matcher) => matcher.hasProtocol(protocol) && matcher.matches(Number(ok), sport, dport, addresses, 0, family),
    );
    return [...new Set(matches.map(({ rule }) => rule))];
  }

  matchRule(flow: Flow): Rule | undefined {
    return this.matchRules(flow)[0];
  }

  getRules(name: string): Rule[] {
    return this.#rules.filter((rule) => rule.name === name);
  }

  getRule(name: string): Rule | undefined {
    return this.#rules.find((rule) => rule.name === name);
  }

  /** The rules as a rule file. */
  dumpRules(): string {
    return this.#rules.map(formatRule).join('\n');
  }

  #set(rules: readonly Rule[]): void {
    const ranked = rules.toSorted((a, b) => a.priority - b.priority);
    this.#rules = rules;
    this.#matchers = ranked.flatMap((rule, rank) => Matcher.of(rule, rank));
    this.#indexes = Array.from({ length: 256 }, () => undefined);
    this.#names = [...new Set([NO_APPLICATION, ...rules.map(({ name }) => name)])];
    const numbers = new Map(this.#names.map((name, number) => [name, number]));
    this.#nameByRank = [...ranked.map(({ name }) => numbers.get(name) ?? 0), 0];
  }

  #index(protocol: number): ProtocolIndex {
    const matchers = this.#matchers.filter((matcher) => matcher.hasProtocol(protocol));
    return (this.#indexes[protocol] = new ProtocolIndex(matchers, this.#rules.length));
  }
}

/** An `AppPorts` with the built-in rules, which cover today's common applications. */
export function defaultAppPorts(): AppPorts {
  return new AppPorts(defaultRules());
}

/** An `AppPorts` with the rules of one file, and none of the built-in ones. */
export async function loadAppPorts(file: string | Input, options?: { log?: Log }): Promise<AppPorts> {
  const appPorts = new AppPorts();
  await appPorts.loadRules(file, options);
  return appPorts;
}

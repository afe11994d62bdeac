import type { Log } from '@coral/base';
import { silentLog, usageError } from '@coral/base/internal';
import { openInput, type Input } from '@coral/io';
import { expectAddress, type Family } from '@coral/ipmap';
import { familyOf } from '@coral/ipmap/internal';
import { defaultRules } from './default-rules.ts';
import { Identifier, type Conversation, type Identity } from './identifier.ts';
import { Matcher, ProtocolIndex } from './matcher.ts';
import type { PayloadMatcher } from './payload/payload-matcher.ts';
import { readRules } from './rule-file.ts';
import { formatRule, isPortRule, type Rule } from './rule.ts';
import { serviceRules } from './services/service-rules.ts';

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
  #hasNetworksByRank: boolean[] = [];
  #moreRules: (() => readonly Rule[]) | undefined;
  #identifier: Identifier | undefined;

  /** `moreRules` makes further rules with `domains`, `ases` or `payloads`. It is called only when they are needed. */
  constructor(rules: readonly Rule[] = [], moreRules?: () => readonly Rule[]) {
    this.#moreRules = moreRules;
    this.#set(rules);
  }

  /** Distinct, beginning with `UNKNOWN`. Loading or clearing rules makes a new list. */
  get names(): readonly string[] {
    return this.#names;
  }

  /** `names`, and after them those of the built-in services and signatures. `identify` gives places in this list. */
  get allNames(): readonly string[] {
    return this.#evidence.names;
  }

  /** Every rule, with those of the built-in services and signatures, which `getRules` leaves out. */
  get allRules(): readonly Rule[] {
    return this.#evidence.rules;
  }

  /** Finds the `payload` for `identify`. Loading or clearing rules makes a new one. */
  get payloadMatcher(): PayloadMatcher {
    return this.#evidence.payloadMatcher;
  }

  /** Adds a file's rules to those that it has. A file with a bad line adds none. */
  async loadRules(file: string | Input, { log = silentLog }: { log?: Log } = {}): Promise<void> {
    const rules = await readRules(typeof file === 'string' ? await openInput(file) : file, log);
    this.#set([...this.#rules, ...rules]);
  }

  clear(): void {
    this.#moreRules = undefined;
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

  /**
   * A conversation's application by its server's name, its payload, its ASes or its ports: the first that says
   * something. Results are shared, not made for each call, and the argument is not kept, so one object may serve all.
   */
  identify(conversation: Conversation): Identity {
    const { protocol, ok, sport, dport, addresses, at = 0, family = 4 } = conversation;
    const evidence = this.#evidence;
    const found = evidence.find(conversation);
    if (found && !found.isGeneric) return found.identity;
    const index = this.#indexes[protocol] ?? this.#index(protocol);
    const rank = index.bestRank(Number(ok), sport, dport, addresses, at, family);
    if (found && !this.#hasNetworksByRank[rank]) return found.identity;
    return evidence.byPort[this.#nameByRank[rank]];
  }

  /** Whether `identify` could give another answer with this origin AS than with none. */
  asksForAs(origin: string): boolean {
    return this.#evidence.asksForAs(origin);
  }

  /** Every rule that matches, best first, of those that ask for no name, payload or AS. */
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

  /** The rules as a rule file. With `all`, it has the built-in services and signatures too. */
  dumpRules({ all = false }: { all?: boolean } = {}): string {
    return (all ? this.allRules : this.#rules).map(formatRule).join('\n');
  }

  get #evidence(): Identifier {
    return (this.#identifier ??= new Identifier([...this.#rules, ...(this.#moreRules?.() ?? [])], this.#names));
  }

  #set(rules: readonly Rule[]): void {
    const ranked = rules.filter(isPortRule).sort((a, b) => a.priority - b.priority);
    this.#rules = rules;
    this.#identifier = undefined;
    this.#matchers = ranked.flatMap((rule, rank) => Matcher.of(rule, rank));
    this.#indexes = Array.from({ length: 256 }, () => undefined);
    this.#names = [...new Set([NO_APPLICATION, ...rules.map(({ name }) => name)])];
    const numbers = new Map(this.#names.map((name, number) => [name, number]));
    this.#nameByRank = [...ranked.map(({ name }) => numbers.get(name) ?? 0), 0];
    this.#hasNetworksByRank = this.#nameByRank.map(() => false);
    for (const { rank, src, dst } of this.#matchers) if (src.nets ?? dst.nets) this.#hasNetworksByRank[rank] = true;
  }

  #index(protocol: number): ProtocolIndex {
    const matchers = this.#matchers.filter((matcher) => matcher.hasProtocol(protocol));
    return (this.#indexes[protocol] = new ProtocolIndex(matchers, this.#nameByRank.length - 1));
  }
}

/** An `AppPorts` with the built-in rules, which cover today's common applications. */
export function defaultAppPorts(): AppPorts {
  return new AppPorts(defaultRules(), serviceRules);
}

/** An `AppPorts` with the rules of one file, and none of the built-in ones. */
export async function loadAppPorts(file: string | Input, options?: { log?: Log }): Promise<AppPorts> {
  const appPorts = new AppPorts();
  await appPorts.loadRules(file, options);
  return appPorts;
}

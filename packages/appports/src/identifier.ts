import type { Family } from '@coral/ipmap';
import { AsIndex, asRange } from './as-index.ts';
import { DomainIndex } from './domain-index.ts';
import { Matcher } from './matcher.ts';
import { PayloadMatcher } from './payload/payload-matcher.ts';
import { isPortRule, type Rule } from './rule.ts';

/** What is known of a conversation, in either of its directions. */
export interface Conversation {
  readonly protocol: number;
  /** Whether the ports could be read. */
  readonly ok: number | boolean;
  readonly sport: number;
  readonly dport: number;
  /** Holds the source at `at`, then the destination. */
  readonly addresses?: Uint8Array;
  readonly at?: number;
  readonly family?: Family;
  readonly serverName?: string;
  /** What the same `AppPorts`'s `payloadMatcher` returned, or 0. */
  readonly payload?: number;
  /** Origins, as in `AsFinder.origins`. */
  readonly srcAs?: string;
  readonly dstAs?: string;
}

/** An application, and the evidence for it. */
export interface Identity {
  /** A place in `allNames`. */
  readonly app: number;
  /** Absent when nothing is known: for `UNKNOWN`, `UNKNOWN_TCP`, `UNKNOWN_UDP` and `NO_PORTS`. */
  readonly from: 'name' | 'payload' | 'as' | 'port' | undefined;
}

const KINDS = ['name', 'payload', 'as'] as const;
const SAYS_NOTHING = /^(UNKNOWN(_TCP|_UDP)?|NO_PORTS)$/;

const kindOf = (rule: Rule): number => (rule.domains ? 0 : rule.payloads ? 1 : 2);

/** A rule that asks for a name, a payload or an AS. */
interface Candidate {
  readonly rule: Rule;
  readonly identity: Identity;
  /** The lowest wins. Candidates that differ only by their place in the file share a `tier`. */
  readonly rank: number;
  readonly tier: number;
  /** The rule as written, and with its ends exchanged. */
  readonly matchers: readonly Matcher[];
  readonly needsAs: boolean;
  readonly needsPayload: boolean;
  readonly isGeneric: boolean;
}

function compareRules(a: Rule, b: Rule): number {
  return Number(a.generic ?? 0) - Number(b.generic ?? 0) || kindOf(a) - kindOf(b) || a.priority - b.priority;
}

/** Finds the best of the rules that ask for a name, a payload or an AS. */
export class Identifier {
  readonly rules: readonly Rule[];
  readonly names: readonly string[];
  /** For each place in `names`, the result that says that the ports gave it. */
  readonly byPort: readonly Identity[];
  readonly payloadMatcher: PayloadMatcher;
  readonly #byDomain = new DomainIndex<Candidate>();
  readonly #byAs = new AsIndex<Candidate>();
  /** Rules with `as: *`, by the first byte of the addresses that they may match. */
  readonly #byFirstByte: Candidate[][] = Array.from({ length: 256 }, () => []);
  readonly #anywhere: Candidate[] = [];
  readonly #withPayload: Candidate[] = [];
  readonly #byPayload: (readonly Candidate[] | undefined)[] = [];

  /** `names` will begin with `firstNames`. */
  constructor(rules: readonly Rule[], firstNames: readonly string[]) {
    this.rules = rules;
    this.names = [...new Set([...firstNames, ...rules.map(({ name }) => name)])];
    this.byPort = this.names.map((name, app) => ({ app, from: SAYS_NOTHING.test(name) ? undefined : 'port' }));
    const places = new Map(this.names.map((name, place) => [name, place]));
    const ranked = rules.filter((rule) => !isPortRule(rule)).sort(compareRules);
    let tier = 0;
    ranked.forEach((rule, rank) => {
      if (compareRules(rule, ranked[tier]) !== 0) tier = rank;
      const identity = { app: places.get(rule.name) ?? 0, from: KINDS[kindOf(rule)] };
      const matchers = Matcher.of({ ...rule, symmetric: true }, rank);
      const needs = { needsAs: rule.ases?.includes('*') === false, needsPayload: rule.payloads !== undefined };
      this.#add({ rule, identity, rank, tier, matchers, isGeneric: rule.generic === true, ...needs });
    });
    this.payloadMatcher = new PayloadMatcher(ranked.flatMap(({ payloads }) => payloads ?? []));
  }

  find(conversation: Conversation): Candidate | undefined {
    const { serverName, payload, addresses, at = 0, family = 4 } = conversation;
    let best = serverName ? this.#findByName(serverName, conversation) : undefined;
    if (best && !best.isGeneric) return best;
    if (payload) best = this.#better(best, this.#forPayload(payload), conversation);
    best = this.#better(best, this.#byAs.find(conversation.srcAs), conversation);
    best = this.#better(best, this.#byAs.find(conversation.dstAs), conversation);
    if (addresses) {
      best = this.#better(best, this.#byFirstByte[addresses[at]], conversation);
      best = this.#better(best, this.#byFirstByte[addresses[at + (family === 4 ? 4 : 16)]], conversation);
    }
    return this.#better(best, this.#anywhere, conversation);
  }

  asksForAs(origin: string): boolean {
    return this.#byAs.find(origin).length > 0;
  }

  #add(candidate: Candidate): void {
    const { domains = [], ases = [], payloads } = candidate.rule;
    for (const domain of domains) this.#byDomain.add(domain, candidate);
    for (const range of ases.map(asRange)) if (range) this.#byAs.add(range, candidate);
    if (payloads) this.#withPayload.push(candidate);
    if (candidate.identity.from !== 'as' || candidate.needsAs) return;
    const { src, dst } = candidate.matchers[0];
    const nets = src.nets ?? dst.nets;
    if (!nets || nets.some(({ length }) => length < 8)) this.#anywhere.push(candidate);
    else for (const byte of new Set(nets.map(({ address }) => address[0]))) this.#byFirstByte[byte].push(candidate);
  }

  #findByName(serverName: string, conversation: Conversation): Candidate | undefined {
    const name = (serverName.endsWith('.') ? serverName.slice(0, -1) : serverName).toLowerCase();
    const found = this.#byDomain.find(name);
    found.sort((a, b) => a.value.tier - b.value.tier || b.specificity - a.specificity || a.value.rank - b.value.rank);
    return found.find(({ value }) => this.#matches(value, conversation))?.value;
  }

  /** The rules that have one of the signatures or patterns for which an id stands. */
  #forPayload(id: number): readonly Candidate[] {
    return (this.#byPayload[id] ??= this.#searchPayload(id));
  }

  #searchPayload(id: number): readonly Candidate[] {
    const items = new Set(this.payloadMatcher.itemsOf(id));
    return this.#withPayload.filter(({ rule }) => rule.payloads?.some((item) => items.has(item)));
  }

  /** `candidates` are in order of rank. */
  #better(
    best: Candidate | undefined,
    candidates: readonly Candidate[],
    conversation: Conversation,
  ): Candidate | undefined {
    for (let i = 0; i < candidates.length; i++) {
      const candidate = candidates[i];
      if (best && best.rank <= candidate.rank) break;
      if (candidate.identity.from !== 'name' && this.#matches(candidate, conversation)) return candidate;
    }
    return best;
  }

  /** Tests all but the name. */
  #matches(candidate: Candidate, conversation: Conversation): boolean {
    const { protocol, ok, sport, dport, addresses, at = 0, family = 4, payload } = conversation;
    const { matchers, needsAs, needsPayload } = candidate;
    for (let i = 0; i < matchers.length; i++) {
      const matcher = matchers[i];
      if (!matcher.matches(Number(ok), sport, dport, addresses, at, family)) continue;
      if (needsAs && !this.#hasAs(candidate, matcher, conversation)) continue;
      if (!matcher.hasProtocol(protocol)) return false;
      return !needsPayload || (!!payload && this.#forPayload(payload).includes(candidate));
    }
    return false;
  }

  /** Where a rule gives the ports of one end only, that end is the server, and the AS must be its. */
  #hasAs(candidate: Candidate, { src, dst }: Matcher, { srcAs, dstAs }: Conversation): boolean {
    if ((src.ports || !dst.ports) && this.#byAs.find(srcAs).includes(candidate)) return true;
    return (!!dst.ports || !src.ports) && this.#byAs.find(dstAs).includes(candidate);
  }
}

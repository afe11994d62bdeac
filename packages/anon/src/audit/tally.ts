/** How serious a finding is. `chance` is a match that random bytes would explain. */
export type Verdict = 'leak' | 'warning' | 'chance';

/** One kind of trace that an original address left in the anonymized packets. */
export interface AuditFinding {
  readonly verdict: Verdict;
  /** How an address appears, or else what a warning is about. */
  readonly kind: 'binary' | 'text' | 'reversed' | 'fixed-point' | 'link-address' | 'checksum';
  /** The original address, where there is one. */
  readonly address: string | undefined;
  /** The first packet of the anonymized trace that has it, from 1; undefined outside packets. */
  readonly packet: number | undefined;
  /** The header or payload, or the part of the file. */
  readonly place: string;
  readonly count: number;
}

/** Four bytes in a payload, of which only their number can tell whether they are chance. */
export type Sighting = Omit<AuditFinding, 'verdict' | 'count'> & { readonly verdict: Verdict | 'undecided' };

/** Of each verdict. */
const MAX_FINDINGS = 1_000_000;
/** How likely it may be that random payloads are taken for a leak. */
const FALSE_ALARM = 0.01;

/** Gathers sightings that differ only in their packet. */
export class Tally {
  /** Sightings that did not fit. */
  readonly unlisted = { leak: 0, warning: 0, chance: 0, undecided: 0 };
  readonly #findings = new Map<Sighting['verdict'], Map<string, Sighting & { count: number }>>();

  add(sighting: Sighting): void {
    const { verdict, kind, address, place } = sighting;
    const findings = this.#findings.get(verdict) ?? new Map<string, Sighting & { count: number }>();
    this.#findings.set(verdict, findings);
    const key = `${kind} ${address} ${place}`;
    const known = findings.get(key);
    if (known) known.count++;
    else if (findings.size < MAX_FINDINGS) findings.set(key, { ...sighting, count: 1 });
    else this.unlisted[verdict]++;
  }

  /** Leaks first, each verdict in the order of the trace. */
  findings(addresses: number, payloadBytes: number, isFixedPoint: (address: string) => boolean): AuditFinding[] {
    const telling = tellingCount(addresses, payloadBytes);
    const decided = (sighting: Sighting & { count: number }): AuditFinding => {
      const { verdict, kind, address, count } = sighting;
      if (verdict === 'undecided') return { ...sighting, verdict: count >= telling ? 'leak' : 'chance' };
      if (verdict === 'leak' && kind === 'binary' && address && isFixedPoint(address))
        return { ...sighting, verdict: 'warning', kind: 'fixed-point' };
      return { ...sighting, verdict };
    };
    const all = [...this.#findings.values()].flatMap((findings) => Array.from(findings.values(), decided));
    const rank = ({ verdict }: AuditFinding): number => ['leak', 'warning', 'chance'].indexOf(verdict);
    return all.sort((a, b) => rank(a) - rank(b) || (a.packet ?? 0) - (b.packet ?? 0));
  }
}

/** The least count that no address is likely to reach in random bytes: by Poisson, P(X ≥ k) ≤ λᵏ/k!. */
function tellingCount(addresses: number, payloadBytes: number): number {
  const expected = payloadBytes / 2 ** 32;
  let count = 1;
  for (let odds = addresses * expected; odds >= FALSE_ALARM; odds *= expected / count) count++;
  return count;
}

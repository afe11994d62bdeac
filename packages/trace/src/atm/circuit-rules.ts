import type { ProtocolRule } from '@coral/config';
import type { Proto } from '@coral/proto';
import { circuitOf, defaultCircuitProtocol, linkTypeOfProtocol } from '@coral/proto/internal';

const MOST_REMEMBERED = 65_536;

export interface Verdict {
  readonly allow: boolean;
  readonly protocol: Proto;
  readonly linkType: number;
  /** No rule named the protocol. */
  readonly isDefault: boolean;
}

export function interfaceProtocol(rules: readonly ProtocolRule[] = []): Proto | undefined {
  return rules.find(({ circuit }) => !circuit)?.protocol;
}

/** What one interface's protocol rules say of each circuit. */
export class CircuitRules {
  readonly #rules: readonly ProtocolRule[];
  readonly #verdicts = new Map<number, Verdict>();

  constructor(rules: readonly ProtocolRule[] = []) {
    this.#rules = rules;
  }

  verdictOn(subinterface: number): Verdict {
    let verdict = this.#verdicts.get(subinterface);
    if (verdict) return verdict;
    if (this.#verdicts.size === MOST_REMEMBERED) this.#verdicts.clear();
    this.#verdicts.set(subinterface, (verdict = this.#judge(circuitOf(subinterface))));
    return verdict;
  }

  #judge(number: number): Verdict {
    const [vpi, vci] = [number >> 16, number & 0xffff];
    const rule = this.#rules.find(
      ({ circuit }) => circuit && (circuit.vpi ?? vpi) === vpi && (circuit.vci ?? vci) === vci,
    );
    const named = rule?.protocol ?? interfaceProtocol(this.#rules);
    const protocol = named ?? defaultCircuitProtocol(number);
    return {
      allow: rule?.allow ?? true,
      protocol,
      linkType: linkTypeOfProtocol(protocol),
      isDefault: named === undefined,
    };
  }
}

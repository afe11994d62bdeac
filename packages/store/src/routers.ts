/** What an operator has said of one interface of a router. */
export interface InterfaceSettings {
  /** Its ifIndex, as in `in_if` and `out_if`. */
  readonly index: number;
  readonly name?: string;
  /** Bits a second. */
  readonly speed?: number;
  /** It faces the outside. Once any is marked, exported traffic counts only where it crosses one that is. */
  readonly boundary?: boolean;
}

/** What an operator has said of one router. A router of which nothing is said is known by its address. */
export interface RouterSettings {
  /** As `formatAddress` writes it. */
  readonly address: string;
  readonly name?: string;
  readonly interfaces: readonly InterfaceSettings[];
}

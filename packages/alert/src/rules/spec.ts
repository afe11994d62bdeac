/** A rule as it is written, with the names that it has in TOML. For a built-in rule, give only what should change. */
export interface RuleSpec {
  readonly enabled?: boolean;
  /** The flows that count. The default is all. */
  readonly filter?: string;
  /** The fields whose values each have a measure of their own, such as `dst` or `src/24`. Empty for one of all. */
  readonly by?: string;
  /** `packets`, `bits` or `flows`, each a second, or `distinct_FIELD` within the duration. The default is packets. */
  readonly measure?: string;
  readonly threshold?: number;
  /** The measure must also be this many times the key's own usual level. */
  readonly times_usual?: number;
  /** For `bits` by an interface: the threshold as a share of its speed. */
  readonly of_speed?: number;
  /** Seconds. A rate must last this long. */
  readonly duration?: number;
  /** Fields over which the traffic must be spread, so that no one value has over a quarter of it. */
  readonly spread?: string;
  /** Flows whose measure is taken off the key's. */
  readonly less?: string;
  /** The same for flows that go the other way. Where they answer most, there is no alert. */
  readonly answered_by?: string;
}

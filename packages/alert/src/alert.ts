/** One value that leads an incident's traffic, such as a port or an AS. */
export interface Leader {
  readonly key: string;
  /** Of the incident's packets, from 0 to 1. */
  readonly share: number;
}

/** One incident, as it stands. Times are seconds since 1970, by the traffic's own clock. */
export interface Alert {
  /** The same from its opening to its close, and after a restart. */
  readonly id: string;
  readonly rule: string;
  readonly state: 'open' | 'closed';
  readonly monitor: string;
  /** The values of the rule's fields, such as `{ dst: '192.0.2.77' }`. */
  readonly subject: Readonly<Record<string, string>>;
  /** One sentence, such as `amplification against 192.0.2.77: 48 k packets a second`. */
  readonly summary: string;
  readonly start: number;
  /** When it was last over its threshold. Once it has closed, that is its end. */
  readonly latest: number;
  /** What `peak` and `threshold` count, such as `packets a second`. */
  readonly unit: string;
  readonly threshold: number;
  readonly peak: number;
  readonly peakTime: number;
  /** By field: `pro`, `src`, `dst`, `src_port`, `dst_port`, `src_as`, `src_country`, `exporter`, `in_if`, and `bpp` for the packets' size. */
  readonly leading: Readonly<Record<string, readonly Leader[]>>;
  /** Selects its traffic. Absent where there is none to select, as for a silent exporter. */
  readonly filter?: string;
  /** That traffic in the report. */
  readonly link?: string;
}

/** What happens to an alert. It opens once, may be updated, and closes once. */
export interface AlertEvent {
  readonly event: 'opened' | 'updated' | 'closed';
  readonly alert: Alert;
}

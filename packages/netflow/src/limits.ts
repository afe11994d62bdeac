/** Bounds on what senders can make a decoder or a collector keep in memory. */
export interface Limits {
  readonly exporters: number;
  /** The most observation domains that one exporter may have, and likewise the most templates and sampling rates. */
  readonly perExporter: number;
  /** The same limits for all exporters together. */
  readonly overall: number;
  readonly templateFields: number;
  /** Data that waits for its template: how much for one exporter, how much for all, and how long. */
  readonly heldBytesPerExporter: number;
  readonly heldBytes: number;
  readonly heldSeconds: number;
  /** Firewall connections whose updates are remembered until their teardown. */
  readonly connections?: number;
  /** A router's interfaces whose names and speeds are kept. `overall` holds for those of all routers. */
  readonly interfaces?: number;
  /** The names in a router's table of applications. Four times `overall` holds for those of all routers. */
  readonly applications?: number;
  /** Flow records in intervals that are still open. */
  readonly openRecords: number;
}

export const DEFAULT_LIMITS: Required<Limits> = {
  exporters: 4096,
  perExporter: 4096,
  overall: 131_072,
  templateFields: 512,
  heldBytesPerExporter: 16 << 20,
  heldBytes: 64 << 20,
  heldSeconds: 1800,
  connections: 500_000,
  interfaces: 65_536,
  applications: 16_384,
  openRecords: 10_000_000,
};

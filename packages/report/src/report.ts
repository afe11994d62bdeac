import type { Alert } from '@coral/alert';
import { usageError } from '@coral/base/internal';
import type { Dimension, Store } from '@coral/store';
import type { Names } from './labels.ts';
import { parseSpan } from './time.ts';
import { UNITS, type Unit } from './units.ts';

export const GRAPH_TYPES = ['timeseries', 'pie', 'table'] as const;
export const AXES = ['type', 'timescale', 'counter', 'source', 'monitor'] as const;

export type GraphType = (typeof GRAPH_TYPES)[number];
/** What can change along the grid's rows or columns. */
export type Axis = (typeof AXES)[number];

export interface Timescale {
  /** As it stands in a URL, such as `1d`. */
  readonly name: string;
  readonly seconds: number;
}

/** What the grid offers on each axis. The timescales are also every page's time ranges. */
export interface Choices {
  readonly types: readonly GraphType[];
  readonly timescales: readonly Timescale[];
  readonly counters: readonly Unit[];
  readonly sources: readonly Dimension[];
}

/** A named arrangement of the grid. */
export interface Style {
  readonly name: string;
  readonly rows: Axis;
  readonly columns: Axis;
  readonly choices: Choices;
}

export interface MonitorDescription {
  readonly title?: string;
  readonly description?: string;
  readonly choices?: Choices;
}

/** The files that `drawGraphs` made, for a server that has no access to the store. They give the grid alone. */
export interface Drawings {
  monitorNames(): Promise<string[]>;
  read(monitor: string, file: string): string | undefined;
}

/** A store, and how to present it. */
export interface Report {
  readonly store: Store | Drawings;
  readonly title?: string;
  readonly names?: Names;
  /** For the foot of each page. */
  readonly credits?: readonly { readonly text: string; readonly url?: string }[];
  /** Show this monitor alone. */
  readonly monitor?: string;
  /** The time range that is shown first, such as `1d`. By default, all that is stored. */
  readonly range?: string;
  /** The time zone in which times are shown first, such as `Europe/Berlin`. By default, UTC. */
  readonly zone?: string;
  /** The store is growing, so pages refresh themselves. */
  readonly live?: boolean;
  readonly choices?: Choices;
  readonly rows?: Axis;
  readonly columns?: Axis;
  readonly styles?: readonly Style[];
  /** The alerts to show, such as a `Journal`. Without `metrics`, /metrics counts the open ones. */
  readonly alerts?: {
    list(selection: { from?: number; to?: number; monitor?: string }): Promise<Alert[]>;
    metrics?(): string;
  };
  /** What is wrong with the process that serves the report. While there is any, /healthz answers 503. */
  problems?(): readonly string[];
  describe?(monitor: string): MonitorDescription | undefined | Promise<MonitorDescription | undefined>;
}

export function parseTimescale(name: string): Timescale {
  const seconds = parseSpan(name);
  if (seconds === undefined) throw usageError(`expected a length such as 6h, 30d or 1y, not "${name.slice(0, 80)}"`);
  return { name, seconds };
}

export function drawingsOf({ store }: Report): Drawings | undefined {
  return 'monitorNames' in store ? store : undefined;
}

export const DEFAULT_CHOICES: Choices = {
  types: GRAPH_TYPES,
  timescales: ['1h', '6h', '1d', '1w', '30d', '1y', '5y'].map(parseTimescale),
  counters: UNITS,
  sources: ['application', 'protocol', 'src_as', 'dst_as', 'src_country', 'dst_country'],
};

import { addon, type Implementation } from '../addon.ts';

/** One table of one group. Flows are Infinity where their counter overflowed. */
export interface SketchReport {
  readonly keys: Uint8Array;
  readonly packets: Float64Array;
  readonly bytes: Float64Array;
  readonly flows: Float64Array;
  /** A sampler's entries and peak cover all widths of key. */
  readonly entries: number;
  readonly peak: number;
  readonly memory: number;
  readonly packetRate: number;
  readonly flowRate: number;
  /** Beside sample-and-hold tables: the flows of all the group's samples of this width. */
  readonly allFlows: number;
}

/** An estimator's tables, for any number of groups. The twins are in @coral/sketch. */
export interface SketchCore {
  /** Samples are as CounterTable takes them. The array is free for reuse on return. */
  add(group: number, keyBytes: number, samples: Int32Array, count: number): void;
  report(group: number, keyBytes: number, table: number): SketchReport;
  clear(): void;
}

export interface SamplersPlan {
  readonly seed: number;
  readonly samplers: readonly {
    readonly byFlow: boolean;
    readonly entries: number;
    readonly capacity: number;
    readonly rate: number;
  }[];
}

/** Some bytes of a sample, and their place in a table's key. They must not straddle a multiple of 8 there. */
export interface KeyPiece {
  readonly from: number;
  readonly to: number;
  readonly length: number;
}

export interface AggregatesPlan {
  readonly seed: number;
  /** Those for each width of sample are numbered from 0. */
  readonly tables: readonly { readonly keyBytes: number; readonly pieces: readonly KeyPiece[] }[];
  readonly sampling: Readonly<
    Record<'packetRate' | 'flowRate' | 'maxEntries' | 'room', number> & { adaptive: boolean }
  >;
  readonly counting:
    | { readonly bloom: { readonly bits: number; readonly corrected?: boolean } }
    | {
        readonly bitmap: Readonly<Record<'components' | 'bits' | 'totalBits' | 'leastChance', number>>;
        readonly listLength: number;
      };
}

/** The addon's estimator, which works on a second thread; undefined where the twin is to run. */
export function createNativeSketch(
  plan: SamplersPlan | AggregatesPlan,
  implementation?: Implementation,
): SketchCore | undefined {
  const Core = addon<{ SketchCore: new (plan: object) => SketchCore }>(implementation)?.SketchCore;
  return Core && new Core(plan);
}

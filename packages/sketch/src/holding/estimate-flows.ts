import { groupDigits } from '@coral/base/internal';
import { createNativeSketch, type AggregatesPlan } from '@coral/native/internal';
import { tableType, totalsOf, type Interval, type Table } from '@coral/table';
import { keyLayout } from '@coral/table/internal';
import { AggregatesTwin } from './aggregates-twin.ts';
import { DEFAULT_LIST_LENGTH } from '../distinct/bitmap-pool.ts';
import { bloomBits } from '../distinct/bloom-counter.ts';
import { rowsOf } from '../entries.ts';
import { describeRate, runEstimator, type EstimateOptions, type Events, type Method } from '../estimator.ts';
import type { FlowCounting } from '../distinct/flow-marks.ts';
import { planSampling, type Sampling } from './held-entries.ts';
import { seedOf } from '../random.ts';
import { foldPorts, keyPieces, type EstimatedTable } from './table-keys.ts';

/** The options of `estimateFlows`. */
export interface EstimateFlowsOptions extends EstimateOptions, Sampling {
  readonly tables: readonly EstimatedTable[];
  readonly counting: FlowCounting;
  /** Where just one of two ports is above 1023, make it 0. */
  readonly foldPorts?: boolean;
}

/** A table's word for an overflow is NaN. */
function knownOrNaN(flows: number): number {
  return flows === Infinity ? NaN : flows;
}

function planOf(options: EstimateFlowsOptions): AggregatesPlan {
  const { counting } = options;
  return {
    seed: seedOf(options),
    tables: ([4, 6] as const).flatMap((family) => {
      const keyBytes = keyLayout(tableType('Tuple_Table', family)).stride;
      return options.tables.map((name) => ({
        keyBytes,
        pieces: keyPieces(name, keyBytes, options.foldPorts ?? false),
      }));
    }),
    sampling: planSampling(options),
    counting:
      'bitmap' in counting
        ? { bitmap: counting.bitmap, listLength: counting.listLength ?? DEFAULT_LIST_LENGTH }
        : { bloom: { bits: bloomBits(counting.bloom), corrected: counting.bloom.corrected } },
  };
}

/** Counts by address or port, with flows estimated: the work of crl_flowest and crl_flowbloom. */
export function estimateFlows(events: Events, options: EstimateFlowsOptions): AsyncGenerator<Interval> {
  const plan = planOf(options);
  const isPartial = (options.packetRate ?? options.flowRate ?? options.maxEntries) !== undefined;

  const report: Method['report'] = (family, totals, tableOf) => {
    const statistics: string[] = [];
    let flows = 0;
    const tables = options.tables.map((name, n): Table => {
      const type = tableType(name, family === 'ipv4' ? 4 : 6);
      const held = tableOf(n);
      const known = held.flows.includes(Infinity) ? held.flows.map(knownOrNaN) : held.flows;
      const rows = rowsOf({ ...held, flows: known }, keyLayout(type).stride);
      const table = { type, state: 'expired', rows } as const;
      if (totals.packets === 0) return table;
      flows = knownOrNaN(held.allFlows);
      statistics.push(
        `${type.name}: ${groupDigits(held.entries)} entries in ${groupDigits(held.memory)} bytes; ` +
          `sampling packets ${describeRate(held.packetRate)}, flows ${describeRate(held.flowRate)}`,
      );
      if (!isPartial) return table;
      const { packets, bytes } = totalsOf(table);
      return { ...table, other: { packets: totals.packets - packets, bytes: totals.bytes - bytes, flows: 0 } };
    });
    return { flows, tables, statistics };
  };
  return runEstimator(events, options, {
    createCore: () => createNativeSketch(plan, options.implementation) ?? new AggregatesTwin(plan, options.counting),
    prepare: options.foldPorts ? foldPorts : undefined,
    report,
  });
}

import { groupDigits } from '@coral/base';
import type { CaptureEvent } from '@coral/capture';
import type { FamilyName } from '@coral/flow';
import { BATCH_CAPACITY } from '@coral/proto';
import { allocateRows } from '@coral/native';
import { keyLayout, tableType, totalsOf, type Interval, type Table, type TableType } from '@coral/t2';
import { TriggeredBitmap } from './bitmaps.ts';
import { describeRate, runEstimators, type EstimateOptions, type IdEstimator } from './estimator.ts';
import { FlowMarks, type FlowCounting } from './flow-marks.ts';
import type { Samples, Tally } from './groups.ts';
import { HeldEntries, type Sampling } from './held-entries.ts';
import { Random, seedOf } from './random.ts';
import { writeKeys, type EstimatedTable } from './table-keys.ts';

export interface EstimateFlowsOptions extends EstimateOptions, Sampling {
  readonly tables: readonly EstimatedTable[];
  readonly counting: FlowCounting;
  /** Where just one of two ports is above 1023, make it 0. */
  readonly foldPorts?: boolean;
}

/** What all IDs share. */
interface Workspace {
  readonly options: EstimateFlowsOptions;
  readonly marks: FlowMarks;
  readonly keys: Int32Array;
  readonly random: Random;
}

interface Family {
  readonly tables: { readonly name: EstimatedTable; readonly type: TableType; readonly held: HeldEntries }[];
  readonly bitmap: TriggeredBitmap | undefined;
  bloomFlows: number;
}

/** Counts by address or port, with flows estimated: the work of crl_flowest and crl_flowbloom. */
export function estimateFlows(
  events: AsyncIterable<CaptureEvent> | Iterable<CaptureEvent>,
  options: EstimateFlowsOptions,
): AsyncGenerator<Interval> {
  const random = new Random(seedOf(options));
  const marks = new FlowMarks(options.counting, random.word());
  const workspace = { options, marks, random, keys: new Int32Array(4 * BATCH_CAPACITY) };
  return runEstimators(events, options, { create: () => new Aggregates(workspace), endInterval: () => marks.clear() });
}

function typeOf(name: EstimatedTable, family: FamilyName): TableType {
  return tableType(name, family === 'ipv4' ? 4 : 6);
}

/** A table's word for an overflow is NaN. */
function knownOrNaN(flows: number): number {
  return flows === Infinity ? NaN : flows;
}

class Aggregates implements IdEstimator {
  readonly #workspace: Workspace;
  readonly #families: Partial<Record<FamilyName, Family>> = {};

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  add(name: FamilyName, samples: Samples): void {
    const { marks, keys, options } = this.#workspace;
    const family = (this.#families[name] ??= this.#makeFamily(name));
    marks.mark(samples.words, samples.keyWords, samples.keyWords + 3, samples.count);
    family.bitmap?.addTokens(marks.tokens, marks.count);
    family.bloomFlows += marks.newFlows;
    for (const table of family.tables) {
      writeKeys(table.name, samples, options.foldPorts ?? false, keys);
      table.held.add(keys, marks);
    }
  }

  report(name: FamilyName, totals: Tally): { flows: number; tables: Table[] } {
    const { packetRate, flowRate, maxEntries, tables: names } = this.#workspace.options;
    const isPartial = (packetRate ?? flowRate ?? maxEntries) !== undefined;
    const family = this.#families[name];
    const tables = names.map((tableName, n): Table => {
      const type = typeOf(tableName, name);
      const rows = family?.tables[n].held.toRows() ?? { ...allocateRows(0, keyLayout(type).stride), times: undefined };
      rows.flows.forEach((flows, row) => (rows.flows[row] = knownOrNaN(flows)));
      const table = { type, state: 'expired', rows } as const;
      if (!isPartial || totals.packets === 0) return table;
      const { packets, bytes } = totalsOf(table);
      return { ...table, other: { packets: totals.packets - packets, bytes: totals.bytes - bytes, flows: 0 } };
    });
    return { flows: knownOrNaN(family?.bitmap?.estimate ?? Math.round(family?.bloomFlows ?? 0)), tables };
  }

  statistics(): string[] {
    return Object.values(this.#families).flatMap(({ tables }) =>
      tables.map(
        ({ type, held }) =>
          `${type.name}: ${groupDigits(held.size)} entries in ${groupDigits(held.bytes)} bytes; ` +
          `sampling packets ${describeRate(held.packetRate)}, flows ${describeRate(held.flowRate)}`,
      ),
    );
  }

  clear(): void {
    for (const family of Object.values(this.#families)) {
      for (const { held } of family.tables) held.clear();
      family.bitmap?.clear();
      family.bloomFlows = 0;
    }
  }

  #makeFamily(family: FamilyName): Family {
    const { options, random } = this.#workspace;
    const { counting } = options;
    const tables = options.tables.map((name) => {
      const type = typeOf(name, family);
      return { name, type, held: new HeldEntries(keyLayout(type).stride, counting, options, random.word()) };
    });
    const bitmap = 'bitmap' in counting ? new TriggeredBitmap(counting.bitmap, counting) : undefined;
    return { tables, bitmap, bloomFlows: 0 };
  }
}

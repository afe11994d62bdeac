import { openCapture } from '@coral/capture';
import { countFlows } from '@coral/flow';
import { openLookups } from '@coral/geodata';
import { Summarizer, type Summary } from '@coral/store/internal';
import { mapTables } from '@coral/table';
import type { Inputs } from './inputs.ts';

export const DAY_MICROS = 86_400e6;
const INTERVAL_MICROS = 300e6;
const [START_MICROS, INTERVALS] = [1_767_657_600e6, 288];
/** A twentieth of a second stands for five minutes, so its counts are multiplied, by an uneven amount. */
const [SLICE_NANOS, SCALE] = [50_000_000n, 6000];

/** A day of five-minute summaries at their largest: every list is full, and its addresses never return. */
export async function busyDay(inputs: Inputs): Promise<Summary[]> {
  const capture = await openCapture([inputs.backbone({ packets: 1e6 })], { interval: SLICE_NANOS });
  const [summarizer, lookups] = [new Summarizer(), openLookups()];
  let state = 1;
  const scale = (count: number): number =>
    Math.round(count * SCALE * (0.5 + (state = (state * 48_271) % 0x7fffffff) / 0x7fffffff));
  const day: Summary[] = [];
  for await (const slice of countFlows(capture.events())) {
    const interval = mapTables(slice, ({ rows, ...table }) => ({
      ...table,
      rows: { ...rows, bytes: rows.bytes.map(scale), packets: rows.packets.map(scale), flows: rows.flows.map(scale) },
    }));
    const [summary] = await summarizer.summarize(interval, { monitor: 'uplink', lookups });
    day.push({ ...summary, time: START_MICROS + day.length * INTERVAL_MICROS, duration: INTERVAL_MICROS });
    if (day.length === INTERVALS) break;
  }
  return day;
}

import { groupDigits } from '@coral/base/internal';
import type { TupleExtractor } from '@coral/flow/internal';
import { createNativeSketch } from '@coral/native/internal';
import { PacketKind, type PacketBatch } from '@coral/proto';
import { IPV6_TUPLE_TABLE, TUPLE_TABLE, type Interval, type Rows } from '@coral/table';
import { allocateRows, keyLayout } from '@coral/table/internal';
import { SYN_BIT } from './adaptive-netflow.ts';
import { rowsOf } from '../entries.ts';
import { describeRate, runEstimator, type EstimateOptions, type Events, type Method } from '../estimator.ts';
import { Random, seedOf } from '../random.ts';
import { scaleRows, type SamplerOptions } from './sampler.ts';
import { SamplersTwin } from './samplers-twin.ts';

/** The options of `sampleFlows`. */
export interface SampleFlowsOptions extends EstimateOptions {
  /** How far a table may outgrow its entries between two normalizations, as a share. The default is 1. */
  readonly slack?: number;
  /** Report what was sampled, not what that stands for. */
  readonly unscaled?: boolean;
  /** Adaptive NetFlow, for packets and bytes. The entries are for each ID, both families together. */
  readonly packets?: Pick<SamplerOptions, 'entries' | 'rate'>;
  /** The Flow Counting Extension, or `syn` to count the SYNs among the sampled packets. */
  readonly flows?: Pick<SamplerOptions, 'entries' | 'rate'> | 'syn';
}

const TCP = 6;
const TCP_FLAGS_AT = 13;
const SYN_FLAG = 0x02;

/** Tuple tables of samples, scaled to stand for all the traffic: the work of crl_anf. */
export function sampleFlows(events: Events, options: SampleFlowsOptions): AsyncGenerator<Interval> {
  const { packets, flows, slack = 1 } = options;
  const seed = seedOf(options);
  const samplers = [packets, flows].flatMap((sampler, n) => {
    if (!sampler || sampler === 'syn') return [];
    const { entries, rate = 1 } = sampler;
    return { byFlow: n === 1, entries, rate, capacity: entries + Math.max(1, Math.floor(slack * entries)) };
  });
  const plan = { seed, samplers };
  const random = new Random(seed);

  const report: Method['report'] = (family, _, tableOf) => {
    const type = family === 'ipv4' ? TUPLE_TABLE : IPV6_TUPLE_TABLE;
    const { stride } = keyLayout(type);
    const statistics: string[] = [];
    const parts = samplers.map(({ byFlow }, n) => {
      const sampled = tableOf(n);
      const rate = byFlow ? sampled.flowRate : sampled.packetRate;
      statistics.push(
        `${byFlow ? 'FCE' : 'ANF'}: ${groupDigits(sampled.entries)} entries, ${groupDigits(sampled.peak)} at most, ` +
          `in ${groupDigits(sampled.memory)} bytes; sampling ${describeRate(rate)}`,
      );
      return scaleRows(rowsOf(sampled, stride), options.unscaled ? 1 : rate, random);
    });
    const rows = parts.length === 1 ? parts[0] : joinRows(parts, stride);
    const allFlows = rows.flows.reduce((sum, count) => sum + count, 0);
    return { flows: allFlows, tables: [{ type, state: 'expired', rows }], statistics };
  };
  return runEstimator(events, options, {
    createCore: () => createNativeSketch(plan, options.implementation) ?? new SamplersTwin(plan),
    annotate: flows === 'syn' ? markSyns : undefined,
    report,
  });
}

function markSyns({ count, bytes, offset, captured }: PacketBatch, { columns, ipv4, ipv6 }: TupleExtractor): void {
  const { kind, protocol, transportOffset } = columns;
  const [stride4, stride6] = [ipv4.keyBytes / 4 + 3, ipv6.keyBytes / 4 + 3];
  for (let i = 0, end4 = 0, end6 = 0; i < count; i++) {
    if (kind[i] === PacketKind.IPV4) end4 += stride4;
    else if (kind[i] === PacketKind.IPV6) end6 += stride6;
    else continue;
    const flags = transportOffset[i] + TCP_FLAGS_AT;
    if (protocol[i] !== TCP || transportOffset[i] < 0 || flags >= offset[i] + captured[i]) continue;
    if (!(bytes[flags] & SYN_FLAG)) continue;
    if (kind[i] === PacketKind.IPV4) ipv4.words[end4 - 1] |= SYN_BIT;
    else ipv6.words[end6 - 1] |= SYN_BIT;
  }
}

function joinRows(parts: readonly Rows[], keyStride: number): Rows {
  const total = parts.reduce((sum, { count }) => sum + count, 0);
  const rows = { ...allocateRows(total, keyStride), times: undefined };
  let at = 0;
  for (const part of parts) {
    rows.keys.set(part.keys, at * keyStride);
    for (const counter of ['packets', 'bytes', 'flows'] as const) rows[counter].set(part[counter], at);
    at += part.count;
  }
  return rows;
}

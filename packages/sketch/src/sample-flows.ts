import { groupDigits } from '@coral/base';
import type { CaptureEvent } from '@coral/capture';
import type { FamilyName, TupleExtractor } from '@coral/flow';
import { allocateRows, type Rows } from '@coral/native';
import { PacketKind, type PacketBatch } from '@coral/proto';
import { IPV6_TUPLE_TABLE, keyLayout, TUPLE_TABLE, type Interval, type Table } from '@coral/t2';
import { AdaptiveNetFlow, SYN_BIT } from './adaptive-netflow.ts';
import { describeRate, runEstimators, type EstimateOptions, type IdEstimator } from './estimator.ts';
import { FlowSampler } from './flow-sampler.ts';
import type { Samples } from './groups.ts';
import { Random, seedOf } from './random.ts';
import type { SamplerOptions } from './sampler.ts';

export interface SampleFlowsOptions extends EstimateOptions, Pick<SamplerOptions, 'slack' | 'unscaled'> {
  /** Adaptive NetFlow, for packets and bytes. The entries are for each ID, both families together. */
  readonly packets?: Pick<SamplerOptions, 'entries' | 'rate'>;
  /** The Flow Counting Extension, or `syn` to count the SYNs among the sampled packets. */
  readonly flows?: Pick<SamplerOptions, 'entries' | 'rate'> | 'syn';
}

const TCP = 6;
const TCP_FLAGS_AT = 13;
const SYN_FLAG = 0x02;

/** Tuple tables of samples, scaled to stand for all the traffic: the work of crl_anf. */
export function sampleFlows(
  events: AsyncIterable<CaptureEvent> | Iterable<CaptureEvent>,
  options: SampleFlowsOptions,
): AsyncGenerator<Interval> {
  const random = new Random(seedOf(options));
  const annotate = options.flows === 'syn' ? markSyns : undefined;
  return runEstimators(events, options, { create: () => new SampledTuples(options, random), annotate });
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

class SampledTuples implements IdEstimator {
  readonly #samplers = new Map<string, AdaptiveNetFlow | FlowSampler>();

  constructor({ packets, flows, slack, unscaled }: SampleFlowsOptions, random: Random) {
    const common = (): Omit<SamplerOptions, 'entries'> => ({ slack, unscaled, seed: random.word() });
    if (packets) this.#samplers.set('ANF', new AdaptiveNetFlow({ ...packets, ...common() }));
    if (flows && flows !== 'syn') this.#samplers.set('FCE', new FlowSampler({ ...flows, ...common() }));
  }

  add(_: FamilyName, { words, keyWords, count }: Samples): void {
    for (const sampler of this.#samplers.values()) sampler.addSamples(words, 4 * keyWords, count);
  }

  report(family: FamilyName): { flows: number; tables: Table[] } {
    const type = family === 'ipv4' ? TUPLE_TABLE : IPV6_TUPLE_TABLE;
    const { stride } = keyLayout(type);
    const parts = Array.from(this.#samplers.values(), (sampler) => sampler.rows(stride));
    const rows = parts.length === 1 ? parts[0] : joinRows(parts, stride);
    return { flows: rows.flows.reduce((sum, flows) => sum + flows, 0), tables: [{ type, state: 'expired', rows }] };
  }

  statistics(): string[] {
    return Array.from(this.#samplers, ([name, { size, peak, peakBytes, rate }]) => {
      const most = `${groupDigits(peak)} at most, in ${groupDigits(peakBytes)} bytes`;
      return `${name}: ${groupDigits(size)} entries, ${most}; sampling ${describeRate(rate)}`;
    });
  }

  clear(): void {
    for (const sampler of this.#samplers.values()) sampler.clear();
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

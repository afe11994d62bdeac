import type { SamplersPlan, SketchCore, SketchReport } from '@coral/native/internal';
import { AdaptiveNetFlow } from './adaptive-netflow.ts';
import { EMPTY_REPORT } from '../entries.ts';
import { FlowSampler } from './flow-sampler.ts';
import { seedFor } from '../random.ts';

/** The same samplers for each group: the twin of the addon's samplers.h. */
export class SamplersTwin implements SketchCore {
  readonly #plan: SamplersPlan;
  readonly #groups: (AdaptiveNetFlow | FlowSampler)[][] = [];

  constructor(plan: SamplersPlan) {
    this.#plan = plan;
  }

  add(group: number, keyBytes: number, samples: Int32Array, count: number): void {
    for (const sampler of this.#samplers(group)) sampler.addSamples(samples, keyBytes, count);
  }

  report(group: number, keyBytes: number, table: number): SketchReport {
    const sampler = this.#samplers(group)[table];
    const rows = sampler.sampledRows(keyBytes);
    const rate = { [sampler instanceof FlowSampler ? 'flowRate' : 'packetRate']: sampler.rate };
    return { ...EMPTY_REPORT, ...rows, ...rate, entries: sampler.size, peak: sampler.peak, memory: sampler.peakBytes };
  }

  clear(): void {
    for (const sampler of this.#groups.flat()) sampler.clear();
  }

  #samplers(group: number): (AdaptiveNetFlow | FlowSampler)[] {
    return (this.#groups[group] ??= this.#plan.samplers.map(
      (options, n) =>
        new (options.byFlow ? FlowSampler : AdaptiveNetFlow)({
          ...options,
          seed: seedFor(this.#plan.seed, group, 0, n),
        }),
    ));
  }
}

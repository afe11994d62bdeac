import type { Exporter } from '../../exporters/exporter.ts';
import type { Domain } from '../../exporters/streams.ts';

/** A sample that is no further behind than this was overtaken on the way. */
const MAX_REORDER = 1000;

/** Each sFlow sample says how many its data source has dropped since it started. Counts the growth of that number. */
export function countDrops(exporter: Exporter, domain: Domain, source: number, sequence: number, drops: number): void {
  const known = domain.dropCounters.get(source);
  if (!known) {
    if (!exporter.tryToAdmit('samplerLimit')) return;
    domain.dropCounters.set(source, { sequence, drops });
    // What a source dropped before we heard from it is not missing from our counts.
    if (sequence <= 1) exporter.count('droppedSamples', drops);
    return;
  }
  if (drops >= known.drops) exporter.count('droppedSamples', drops - known.drops);
  else if (sequence > 1 && sequence < known.sequence && known.sequence - sequence <= MAX_REORDER) return;
  else if (sequence < known.sequence) exporter.count('droppedSamples', drops);
  known.sequence = sequence;
  known.drops = drops;
}

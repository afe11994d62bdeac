import { Anonymizer, parsePolicy } from '@coral/anon';
import type { Log } from '@coral/base';
import type { PacketBatch } from '@coral/proto';

/** What `-Canonymize` does to a batch, given its argument. */
export function anonymizing(argument: string, log: Log): (batch: PacketBatch) => void {
  const anonymizer = new Anonymizer(parsePolicy(argument, log));
  return (batch) => anonymizer.rewrite(batch);
}

import type { Log } from '@coral/base';
import type { Config } from '@coral/config';
import type { PacketBatch } from '@coral/proto';

/** Changes a batch in place. It may shorten packets, but not drop them. */
export type BatchTransform = (batch: PacketBatch) => void;

/** What the `-C` commands do to the packets that pass the filters. */
export async function configuredTransform(config: Config, log: Log): Promise<BatchTransform | undefined> {
  if (config.anonymize === undefined) return undefined;
  // Loaded here, since node:crypto adds to a command's start-up.
  return (await import('./anonymizing.ts')).anonymizing(config.anonymize, log);
}

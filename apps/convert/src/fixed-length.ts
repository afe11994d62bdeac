// How long the records of `crl_to_dag -F` are where no length is given.
import { statSync } from 'node:fs';
import { CoralError } from '@coral/base';
import { Capture, type CaptureOptions } from '@coral/capture';
import type { Config } from '@coral/config';
import { bytesInErf } from '@coral/trace/internal';

/** For a source that cannot be read ahead: a full Ethernet frame, with tags and FCS. */
export const STREAM_LENGTH = 1536;

function canReadTwice({ sources }: Config): boolean {
  const isFile = (path: string): boolean => path !== '-' && statSync(path, { bigint: true }).isFile();
  return sources.every(({ prefix, paths }) => prefix === 'sample' || (prefix !== 'if' && paths.every(isFile)));
}

/** The room that the longest packet needs, from a first pass over the files. Undefined for a pipe or a live source. */
export async function longestPacket(config: Config, options: CaptureOptions): Promise<number | undefined> {
  if (!canReadTwice(config)) return undefined;
  let longest = 1;
  // Anonymizing lengthens nothing, and its key may come through a pipe.
  const capture = new Capture({ ...config, anonymize: undefined }, options);
  try {
    for await (const batch of capture.batches()) {
      for (let i = 0; i < batch.count; i++) longest = Math.max(longest, bytesInErf(batch, i, capture.interfaces));
    }
  } catch (error) {
    // The second pass will meet it again.
    if (!(error instanceof CoralError)) throw error;
  }
  return longest;
}

import { inputFrom } from '@coral/io';
import { decodeIp, IpColumns } from '@coral/proto';
import { openTrace } from '@coral/trace';
import { CellChecker, laneTuning } from '@coral/trace/internal';
import type { Target } from './target.ts';
import type { TraceSeed } from './trace-seeds.ts';

const columns = new IpColumns();
const { leastBytes } = laneTuning;

/** Reads traces, with reassembly and the cell checks. An input's first byte chooses how the rest is read. */
export function traceTarget(seeds: readonly TraceSeed[]): Target {
  return {
    seeds: () => seeds.map(([file], way) => Buffer.concat([Uint8Array.of(way), file])),
    async run(bytes) {
      const [, way = {}] = seeds[(bytes[0] ?? 0) % seeds.length];
      // Half of the inputs go down the fast lane, which would otherwise leave such short ones to the parsers.
      laneTuning.leastBytes = bytes.length % 2 ? 0 : leastBytes;
      const trace = await openTrace(await inputFrom('input', bytes.subarray(1)), way);
      trace.decodesAhead = true;
      const checker = new CellChecker(trace.interfaces);
      for await (const batch of trace) {
        if (way.unit) checker.check(batch);
        else decodeIp(batch, columns);
      }
    },
  };
}

import { CoralError } from '@coral/base';
import type { Input } from '@coral/io';
import { looksBinary } from '@coral/ipmap/internal';
import { decodeIp, IpColumns, PacketKind } from '@coral/proto';
import { openTrace } from '@coral/trace';
import { hasKnownVersion, looksLikeExport } from '../formats/framing.ts';
import { UDP } from '../protocols.ts';
import { isNfcapdFile } from './read-flows.ts';

const UDP_HEADER = 8;

/** Whether most of a trace's first packets, apart from later fragments, are export datagrams. */
async function isTraceOfExports(input: Input): Promise<boolean> {
  const ip = new IpColumns();
  for await (const batch of await openTrace(input)) {
    decodeIp(batch, ip);
    let balance = 0;
    for (let i = 0; i < batch.count; i++) {
      if (ip.kind[i] < PacketKind.IPV4 || ip.transportOffset[i] < 0) continue;
      const [start, end] = [ip.transportOffset[i] + UDP_HEADER, batch.offset[i] + batch.captured[i]];
      const length = ip.protocol[i] === UDP && start <= end ? batch.view.getUint16(start - 4) - UDP_HEADER : 0;
      balance += length > 0 && looksLikeExport(batch.view, start, Math.min(end, start + length), length) ? 1 : -1;
    }
    if (balance !== 0) return balance > 0;
  }
  return false;
}

/** Whether an input that is no t2 file is for `readFlows`, and not a trace of traffic. It may read some of it. */
export async function holdsExports(input: Input): Promise<boolean> {
  const head = await input.peek(64);
  if (head.length === 0) return false;
  if (!looksBinary(head) || isNfcapdFile(head)) return true;
  if (hasKnownVersion(new DataView(head.buffer, head.byteOffset, head.length), 0, head.length)) return true;
  // Whoever reads it next reports a fault.
  return isTraceOfExports(input).catch((error) =>
    error instanceof CoralError ? false : Promise.reject(error as Error),
  );
}

import { CoralError } from '@coral/base';
import { groupDigits } from '@coral/base/internal';
import type { Input } from '@coral/io';
import { FIXED_LAYOUTS } from '../formats/fixed.ts';
import { endOfDatagram, hasKnownVersion, MAX_DATAGRAM } from '../formats/framing.ts';
import { isSflow } from '../formats/sflow/sflow.ts';
import type { Destination } from './flow-input.ts';

const RAW_EXPORTER = 'raw datagrams';

/** Datagrams one after another, which is also what an IPFIX file (RFC 5655) is. */
export async function* readRawFile(input: Input, { decoder }: Destination): AsyncGenerator<void> {
  const buffer = new Uint8Array(1 << 20);
  const view = new DataView(buffer.buffer);
  let [passed, at, end] = [0, 0, 0];
  const byte = (): string => `byte ${groupDigits(passed + at)}`;
  decoder.problems.place = () => `${input.name} at ${byte()}`;
  /** Where the last datagram ended, if it was sFlow. */
  let sflowEnd = -1;
  let failure: Error | undefined;
  for (let isLast = false; !isLast;) {
    const count = await input.read(buffer.subarray(end)).catch((error: Error) => ((failure = error), 0));
    isLast = count === 0;
    end += count;
    while (at < end && (isLast || end - at > MAX_DATAGRAM + 4)) {
      if (!hasKnownVersion(view, at, end)) {
        // Some exporters pad a datagram with zeros.
        if (buffer[at++] === 0) continue;
        at--;
        if (sflowEnd >= 0 && passed + at - sflowEnd < MAX_DATAGRAM) {
          // Some agents send a whole buffer, whatever lies in it after the samples.
          const limit = Math.min(end, at + MAX_DATAGRAM);
          decoder.problems.count(RAW_EXPORTER, 'unknownVersion');
          while (at < limit && !isSflow(view, at, end)) at++;
          continue;
        }
        throw (
          failure ??
          new CoralError('CORAL_MALFORMED', `${input.name}: expected a NetFlow, IPFIX or sFlow datagram at ${byte()}`)
        );
      }
      const next = endOfDatagram(view, at, end);
      decoder.decodeAt(view, at, Math.min(next, end), RAW_EXPORTER);
      if (next > end && !(isLast && lacksWholeRecords(view, at, end))) {
        throw failure ?? new CoralError('CORAL_TRUNCATED', `${input.name}: ends inside the datagram at ${byte()}`);
      }
      sflowEnd = isSflow(view, at, end) ? passed + next : -1;
      at = next;
    }
    buffer.copyWithin(0, at, end);
    [passed, at, end] = [passed + at, 0, end - at];
    yield;
  }
  if (failure) throw failure;
}

/** Routers do send headers that claim too many records, so that alone is no sign of a cut file. */
function lacksWholeRecords(view: DataView, at: number, end: number): boolean {
  const layout = FIXED_LAYOUTS[view.getUint16(at)];
  return layout !== undefined && end - at > layout.header && (end - at - layout.header) % layout.record === 0;
}

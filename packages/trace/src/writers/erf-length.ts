import type { PacketBatch } from '@coral/proto';
import { paddedLength } from '../atm/cell.ts';
import type { WriterOptions } from './encoder.ts';
import { FCS_BYTES, Framing, framingOf } from './framing.ts';

/** A `snapLength` under which ERF keeps all that was captured of a packet, with the FCS or trailer that it gains. */
export function bytesInErf(batch: PacketBatch, i: number, interfaces: WriterOptions['interfaces']): number {
  const captured = batch.captured[i];
  if (captured < batch.wire[i]) return captured;
  const framing = framingOf(batch, i);
  if (framing === Framing.LLC) return paddedLength(captured);
  const gainsFcs = framing === Framing.ETHERNET && interfaces?.[batch.iface[i]]?.clock !== 'dag';
  return captured + (gainsFcs ? FCS_BYTES : 0);
}

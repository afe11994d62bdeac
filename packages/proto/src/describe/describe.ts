import type { PacketBatch } from '../batch.ts';
import { allDescribers } from './describers.ts';
import { HeaderReader, type Fields } from './header-reader.ts';
import { Proto } from '../ids.ts';
import { Stop, type Layers } from '../layers.ts';

/** One decoded header of a packet. */
export interface Header {
  /** A name of `Proto`. */
  readonly protocol: string;
  /** The OSI layer. */
  readonly layer: number;
  /** From the packet's first byte. */
  readonly offset: number;
  /** How much of it was captured; 0 if it is malformed, or its protocol is not parsed. */
  readonly length: number;
  readonly problem?: 'truncated' | 'malformed';
  /** The fields that were captured whole. Text from the packet is escaped to printable ASCII. */
  readonly fields: Fields;
}

let describers: ReturnType<typeof allDescribers> | undefined;

/** Reads layer `n` of a walk over packet `index`. */
export function describeLayer(batch: PacketBatch, index: number, layers: Layers, n: number): Header {
  const id: Proto = layers.protocol[n];
  const length = layers.headerLength[n];
  const stop = n === layers.count - 1 ? layers.stop : undefined;
  const reader = new HeaderReader(batch.bytes.subarray(layers.offset[n], layers.end[n]), length);
  if (stop !== Stop.MALFORMED) (describers ??= allDescribers())[id]?.(reader);
  return {
    protocol: Proto[id],
    layer: layers.osiLayer(n),
    offset: layers.offset[n] - batch.offset[index],
    length,
    ...(stop === Stop.TRUNCATED && { problem: 'truncated' }),
    ...(stop === Stop.MALFORMED && { problem: 'malformed' }),
    fields: reader.fields,
  };
}

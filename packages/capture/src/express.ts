// Most of a busy trace's batches need no cutting, filtering or merging, and to hand one up through the generators
// takes longer than to decode it. So a reader may take such a batch straight from the fast lane.
import { CoralError } from '@coral/base';
import type { PacketBatch } from '@coral/proto';
import type { BatchTaker } from '@coral/proto/internal';

/** A step on the way that can tell from a batch's earliest and latest packets that it would pass whole. */
export interface Gate {
  admits(batch: PacketBatch): boolean;
  /** Takes note of a batch that it admitted. */
  pass(batch: PacketBatch): void;
}

export function through(gate: Gate | undefined, next: BatchTaker): BatchTaker {
  if (!gate) return next;
  return (batch) => {
    if (!gate.admits(batch) || !next(batch)) return false;
    gate.pass(batch);
    return true;
  };
}

/** Carries a reader's own error out through the source, which would take it for a fault of its file. */
export class ReaderFailure extends Error {
  static guard(take: BatchTaker): BatchTaker {
    return (batch) => {
      try {
        return take(batch);
      } catch (cause) {
        throw cause instanceof CoralError ? new ReaderFailure(cause.message, { cause }) : cause;
      }
    };
  }
}

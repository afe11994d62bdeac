// What Coral's other outputs begin with, so that one that is given as a trace is named, with the command that reads it.
import { bytesOf } from '../copy-bytes.ts';

const TABLES = 'holds tables as CSV or JSON, which this command does not read; coral flows does';

const BEGINNINGS: readonly [string, string][] = [
  ['PAR1', 'is a Parquet file, not a trace or a t2 file; coral query reads Parquet files'],
  ['# crl_flow output', 'is a t2 file, not a trace; the t2 tools, coral query and coral report read those'],
  ['table,interval,', TABLES],
  ['{"table":', TABLES],
];

function beginning(head: DataView): string {
  return String.fromCharCode(...bytesOf(head, 0, Math.min(head.byteLength, 32)));
}

/** What a file is, where its first bytes leave no doubt that it is no trace. */
export function knownNonTrace(head: DataView): string | undefined {
  return BEGINNINGS.find(([text]) => beginning(head).startsWith(text))?.[1];
}

/** A guess from two bytes, for a file that is in no trace format. */
export function likelyNonTrace(head: DataView): string | undefined {
  return head.getUint16(0) === 10 ? 'looks like an IPFIX file, not a trace; netflow_to_t2 reads those' : undefined;
}

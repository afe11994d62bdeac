import { CoralError, type Log } from '@coral/base';
import { silentLog } from '@coral/base/internal';
import type { Iomode } from '@coral/config';
import { openInput, type Input, type InputOptions } from '@coral/io';
import { decodeIp, IpColumns } from '@coral/proto';
import { circuitOf } from '@coral/proto/internal';
import type { TraceFormat } from '../format.ts';
import { RecordCounts } from '../inspect/record-counts.ts';
import { readAs } from '../reading/open-trace.ts';
import type { TraceReader } from '../reading/trace-reader.ts';
import { CircuitSurvey, type GuessedCircuit } from './circuit-survey.ts';
import { guessFormat } from './guess-format.ts';

/** Reading stops after about this many records. */
export const MAX_GUESSED_RECORDS = 2_000_000;

/** What `guessTrace` concluded about a file. */
export interface Guess {
  readonly format: TraceFormat;
  readonly compression: string | undefined;
  /** The iomode that reads the trace rightly. */
  readonly iomode: Iomode;
  readonly interfaces: number;
  readonly records: number;
  readonly longestCaptured: number;
  readonly vlans: readonly number[];
  readonly circuits: readonly GuessedCircuit[];
  /** What ended the reading, in a damaged file. */
  readonly fault: CoralError | undefined;
}

/** Works out how to read a trace from its bytes alone. The log's `info` gets the evidence. */
export async function guessTrace(file: string | Input, options: InputOptions & { log?: Log } = {}): Promise<Guess> {
  const { log = silentLog } = options;
  const input = typeof file === 'string' ? await openInput(file, options) : file;
  try {
    const format = await guessFormat(input, log);
    if (format) return await survey(readAs(format, input, { unit: 'stored' }), log);
    // A decompressor's failure says more, if that is why there is nothing to go by.
    if ((await input.peek(1)).length === 0) await input.read(new Uint8Array(1));
    throw new CoralError('CORAL_MALFORMED', `${input.name}: is in none of the trace formats that Coral reads`);
  } finally {
    input.close();
  }
}

async function survey(trace: TraceReader, log: Log): Promise<Guess> {
  const [circuits, counts, columns] = [new CircuitSurvey(), new RecordCounts(), new IpColumns()];
  const vlans = new Set<number>();
  let records = 0;
  let fault: CoralError | undefined;
  try {
    for await (const batch of trace) {
      circuits.add(batch);
      counts.add(batch);
      decodeIp(batch, columns);
      for (const id of columns.subinterface.subarray(0, batch.count)) if (circuitOf(id) < 0) vlans.add(id);
      if ((records += batch.count) >= MAX_GUESSED_RECORDS) break;
    }
  } catch (error) {
    if (!(error instanceof CoralError)) throw error;
    fault = error;
  }
  if (circuits.unsurveyed > 0)
    log.warn(`${trace.name}: has too many circuits; only the first that were seen are listed`);

  const present = trace.interfaces.filter((info) => info !== undefined);
  const isTagged = vlans.size > 0 && !vlans.has(0);
  const options = trace.format.iomodeOptions ?? [];
  const recorded = present[0]?.iomode?.first !== undefined;
  vlans.delete(0);
  return {
    format: trace.format,
    compression: trace.compression,
    iomode: {
      ...(options.includes('physical') && { physical: present[0]?.physical }),
      // With `nif`, interfaces keep the file's numbers, which suits only numbers that begin at 0.
      ...(options.includes('nif') && present.length === trace.interfaces.length && { nif: present.length }),
      ...(!recorded && circuits.iomode),
      ...(isTagged && { vlan: true }),
    },
    interfaces: present.length,
    records,
    longestCaptured: counts.byInterface.reduce((most, count) => Math.max(most, count?.longestCaptured ?? 0), 0),
    vlans: [...vlans].sort((a, b) => a - b),
    circuits: circuits.circuits,
    fault,
  };
}

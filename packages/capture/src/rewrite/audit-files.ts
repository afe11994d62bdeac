import { Auditor, type AuditReport } from '@coral/anon';
import { CoralError, type Log } from '@coral/base';
import { usageError } from '@coral/base/internal';
import type { Config, Source } from '@coral/config';
import { openInput } from '@coral/io';
import { inspectInput } from '@coral/io/internal';
import { Packet, Proto, type PacketBatch } from '@coral/proto';
import { CellClassifier, openTrace, type TraceReader } from '@coral/trace';
import { visitOtherBytes, type Unit } from '@coral/trace/internal';

/** Each cell's payload is shown as a packet, so that no cell is lost to reassembly. Only a first cell has headers. */
async function* rowsOf(trace: TraceReader, asCells: boolean): AsyncGenerator<PacketBatch> {
  const classifier = new CellClassifier(trace.interfaces);
  for await (const batch of trace) {
    const cells = asCells ? classifier.classify(batch) : undefined;
    for (let i = 0; cells && i < batch.count; i++) if (!cells.isFirst[i]) cells.packets.protocol[i] = Proto.UNKNOWN;
    yield cells?.packets ?? batch;
  }
}

/** Whether a packet may have been made from an original. A format may round its time, and a cut may take its ports. */
function mayBeMadeFrom(packet: Packet, original: Packet): boolean {
  if (Math.abs(1e9 * (packet.seconds - original.seconds) + packet.nanos - original.nanos) > 1000) return false;
  if (packet.ipVersion === 0) return true;
  if (packet.ipLength !== original.ipLength && packet.ipLength !== 0xffff) return false;
  if (!packet.hasPorts || !original.hasPorts) return packet.ipVersion === original.ipVersion;
  return packet.sourcePort === original.sourcePort && packet.destinationPort === original.destinationPort;
}

/** Goes through both in step. The anonymized trace may lack packets of the original, but keeps their order. */
async function compare(
  auditor: Auditor,
  originals: AsyncGenerator<PacketBatch>,
  results: AsyncGenerator<PacketBatch>,
): Promise<void> {
  const [packet, original] = [new Packet(), new Packet()];
  const seek = (): boolean => {
    while (original.advance()) if (mayBeMadeFrom(packet, original)) return true;
    return false;
  };
  let hasMore = true;
  try {
    for await (const batch of results) {
      for (packet.over(batch); packet.advance();) {
        while (hasMore && !seek()) {
          // A fault in the original was noted when its addresses were gathered.
          const next = await originals.next().catch(() => undefined);
          if (next && !next.done) original.over(next.value);
          else hasMore = false;
        }
        auditor.check(packet, hasMore ? original : undefined);
      }
    }
  } finally {
    await originals.return(undefined);
  }
}

function open({ paths, prefix, iomode }: Source, config: Config, unit: Unit, log?: Log): Promise<TraceReader> {
  const [path] = paths;
  if (prefix === 'if' || prefix === 'sample' || paths.length > 1 || path === '-' || !isRegularFile(path))
    throw usageError(`${path || prefix}: expected one regular file, since it is read twice`);
  const rules = [...(iomode.rules ?? []), ...config.rules];
  return openTrace(path, {
    prefix,
    iomode: rules.length > 0 ? { ...iomode, rules } : iomode,
    unit,
    log,
    ignoreTimeErrors: true,
  });
}

function isRegularFile(path: string): boolean {
  return inspectInput(path).size !== undefined;
}

async function holdsCells(trace: TraceReader): Promise<boolean> {
  for await (const { protocol } of trace) return protocol[0] === Number(Proto.ATM);
  return false;
}

async function learn(auditor: Auditor, batches: AsyncIterable<PacketBatch>): Promise<void> {
  const packet = new Packet();
  for await (const batch of batches) for (packet.over(batch); packet.advance();) auditor.learn(packet);
}

/** Audits the second source against the first, as far as they can be read. `faults` says what could not. */
export async function auditFiles(config: Config, log: Log): Promise<AuditReport & { faults: CoralError[] }> {
  const [original, anonymized] = config.sources;
  const auditor = new Auditor();
  const faults: CoralError[] = [];
  const note = (error: unknown): void => {
    if (!(error instanceof CoralError) || error.code === 'CORAL_LIMIT') throw error;
    faults.push(error);
  };
  const asCells = await holdsCells(await open(anonymized, config, 'stored'));
  const unit = asCells ? 'stored' : 'packets';
  await learn(auditor, rowsOf(await open(original, config, unit, log), asCells)).catch(note);

  const result = await open(anonymized, config, unit);
  const faultsBefore = faults.length;
  await compare(auditor, rowsOf(await open(original, config, unit), asCells), rowsOf(result, asCells)).catch(note);

  const format = result.format.name.toLowerCase();
  if (format === 'crl' && result.comment) auditor.checkOther(Buffer.from(result.comment), 'crl comment');
  if ((format === 'pcapng' || format === 'erf') && faults.length === faultsBefore) {
    const input = await openInput(anonymized.paths[0]);
    await visitOtherBytes(input, format, (bytes, place) => auditor.checkOther(bytes, place)).finally(() =>
      input.close(),
    );
  }
  return { ...auditor.report(), faults };
}

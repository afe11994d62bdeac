import { formatTime, makeTime } from '@coral/base';
import { inputFrom } from '@coral/io';
import { chunkSource } from '@coral/io/internal';
import { formatSubinterface, Packet, Proto } from '@coral/proto';
import { openTrace, TraceWriter } from './index.ts';

const open = async (pieces, name, options) =>
  openTrace(await inputFrom(name, chunkSource([pieces].flat().values())), options);

/** Reads a trace that arrives in these pieces, to its end or its fault. */
export async function read(pieces, name = 'trace', options = {}) {
  const result = { packets: [], warnings: [], error: undefined };
  const log = { warn: (message) => result.warnings.push(message), info() {} };
  try {
    for await (const batch of await open(pieces, name, { log, ...options })) {
      for (const packet of new Packet().over(batch)) {
        result.packets.push({
          time: formatTime(makeTime(packet.seconds, packet.nanos)),
          length: packet.captured,
          wire: packet.wire,
          iface: packet.iface,
          subinterface: formatSubinterface(packet.subinterface),
          protocol: Proto[packet.linkProtocol],
          lost: batch.lost[packet.index],
          hex: Buffer.from(packet.bytes).toString('hex'),
          flow: packet.ipVersion
            ? `${packet.source}:${packet.sourcePort} ${packet.destination}:${packet.destinationPort} ${packet.ipLength}`
            : undefined,
        });
      }
    }
  } catch (error) {
    result.error = error.message;
  }
  return result;
}

/** The first batch of a trace's records as they are stored, and its interfaces. */
export async function firstBatch(bytes, options = {}) {
  const trace = await open(bytes, 'trace', { unit: 'stored', ignoreTimeErrors: true, ...options });
  const { value: batch } = await trace[Symbol.asyncIterator]().next();
  trace.close();
  return { batch, interfaces: trace.interfaces, rows: Array.from({ length: batch.count }, (_, i) => i) };
}

export const hexAt = ({ bytes, offset, captured }, i) =>
  Buffer.from(bytes.subarray(offset[i], offset[i] + captured[i])).toString('hex');

/** A trace written anew in a format. */
export async function convert(bytes, format, readOptions = {}, writeOptions = {}) {
  const parts = [];
  const trace = await open(bytes, 'trace', readOptions);
  const sink = { write: (part) => void parts.push(Buffer.from(part)) };
  const writer = new TraceWriter(format, sink, { interfaces: trace.interfaces, ...writeOptions });
  for await (const batch of trace) await writer.write(batch);
  await writer.finish();
  return { bytes: Buffer.concat(parts), skipped: writer.skipped };
}

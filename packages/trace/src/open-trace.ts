import { CoralError, silentLog, type Log } from '@coral/base';
import type { Iomode, SourcePrefix } from '@coral/config';
import { openInput, type Input, type InputOptions } from '@coral/io';
import { MAGIC_BYTES, PROBE_BYTES, type TraceFormat } from './format.ts';
import { erf } from './formats/erf.ts';
import { pcap } from './formats/pcap.ts';
import { pcapng } from './formats/pcapng.ts';
import { TraceReader } from './trace-reader.ts';

const FORMATS: readonly TraceFormat[] = [pcap, pcapng, erf];
const WRAPPER_SUFFIXES = /(\.(enc|gz|bz2|xz|zst|lz4))+$/;

export interface TraceOptions extends InputOptions {
  readonly prefix?: SourcePrefix;
  readonly iomode?: Iomode;
  readonly log?: Log;
}

/** Opens a trace, whose format comes from the prefix, the magic number, the suffix or the first records. */
export async function openTrace(file: string | Input, options: TraceOptions = {}): Promise<TraceReader> {
  const input = typeof file === 'string' ? await openInput(file, options) : file;
  const { iomode = {}, log = silentLog } = options;
  try {
    const format = await detectFormat(input, options.prefix);
    const named = (message: string): string => `${input.name}: ${message}`;
    log.info(named(`reading ${format.name}${input.compression ? `, ${input.compression}` : ''}`));
    const fileLog: Log = { warn: (message) => log.warn(named(message)), info: (message) => log.info(named(message)) };
    return new TraceReader(input, format, format.createParser({ log: fileLog, iomode }));
  } catch (error) {
    input.close();
    throw error;
  }
}

async function peekView(input: Input, length: number): Promise<DataView> {
  const head = await input.peek(length);
  return new DataView(head.buffer, head.byteOffset, head.length);
}

async function detectFormat(input: Input, prefix: SourcePrefix | undefined): Promise<TraceFormat> {
  const candidates = FORMATS.filter((format) => !prefix || format.prefix === prefix);
  if (candidates.length === 0) throw new CoralError('CORAL_UNSUPPORTED', `${prefix}: sources are not supported`);

  const magic = await peekView(input, MAGIC_BYTES);
  if (magic.byteLength < MAGIC_BYTES) throw await tooShort(input);
  const byMagic = FORMATS.find((format) => format.hasMagic?.(magic));
  if (byMagic && candidates.includes(byMagic)) return byMagic;
  if (byMagic)
    throw new CoralError('CORAL_MALFORMED', `${input.name}: is a ${byMagic.name} file; drop the ${prefix}: prefix`);

  const headerless = candidates.filter((format) => !format.hasMagic);
  const name = input.name.toLowerCase().replace(WRAPPER_SUFFIXES, '');
  const byName = headerless.find((format) => prefix || format.suffixes.some((suffix) => name.endsWith(suffix)));
  if (byName) return byName;

  const head = await peekView(input, PROBE_BYTES);
  const byContent = headerless.find((format) => format.looksLike?.(head));
  if (byContent) return byContent;
  const start = magic.getUint32(0).toString(16).padStart(8, '0');
  const expected = candidates.map((format) => format.name).join(', ');
  throw new CoralError(
    'CORAL_MALFORMED',
    `${input.name}: is not a trace that can be read (byte 0 begins ${start}; expected ${expected})`,
  );
}

async function tooShort(input: Input): Promise<CoralError> {
  // Reading on raises the decompressor's own error, if that is why there is so little.
  let length = 0;
  for (let count; (count = await input.read(new Uint8Array(MAGIC_BYTES))) > 0;) length += count;
  const what = length === 0 ? 'is empty' : 'ends inside its file header';
  return new CoralError('CORAL_TRUNCATED', `${input.name}: ${what} (byte ${length})`);
}

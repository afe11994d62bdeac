import type { Log } from '@coral/base';
import { silentLog } from '@coral/base/internal';
import type { Iomode, SourcePrefix } from '@coral/config';
import { openInput, type Input, type InputOptions } from '@coral/io';
import { detectFormat } from './detect-format.ts';
import type { StoredBlock, TraceFormat } from '../format.ts';
import { LinkLayer, type Unit } from './link-layer.ts';
import { TraceReader } from './trace-reader.ts';

/** The options of `openTrace`. */
export interface TraceOptions extends InputOptions {
  readonly prefix?: SourcePrefix;
  /** What to expect of the file, and the protocol rules. */
  readonly iomode?: Iomode;
  /** Packets, unless this says otherwise. */
  readonly unit?: Unit;
  /** In place of `unit`, for files that continue one another. The caller finishes it. */
  readonly link?: LinkLayer;
  /** False leaves times as they are in a file whose clock counts from the start of the capture. */
  readonly normalize?: boolean;
  /** Read on when a capture card's clock steps back. */
  readonly ignoreTimeErrors?: boolean;
  /** Told of each block of a crl file, as its header describes it. */
  readonly onBlock?: (block: StoredBlock) => void;
  readonly log?: Log;
  /** In place of `log`, is told of link types that are not known. */
  readonly linkLog?: Log;
}

/** These mean something for every file. */
const COMMON_OPTIONS = ['rules', 'vlan', 'bandwidth'];

/** Opens a trace, whose format comes from the prefix, the magic number, the suffix or the first records. */
export async function openTrace(file: string | Input, options: TraceOptions = {}): Promise<TraceReader> {
  const input = typeof file === 'string' ? await openInput(file, options) : file;
  try {
    return readAs(await detectFormat(input, options.prefix, options.iomode ?? {}), input, options);
  } catch (error) {
    input.close();
    throw error;
  }
}

export function readAs(format: TraceFormat, input: Input, options: TraceOptions): TraceReader {
  const { iomode = {}, log = silentLog, link = new LinkLayer({ unit: options.unit }) } = options;
  const named = (message: string): string => `${input.name}: ${message}`;
  const naming = (to: Log): Log => ({ warn: (text) => to.warn(named(text)), info: (text) => to.info(named(text)) });
  const fileLog = naming(log);
  fileLog.info(`reading ${format.name}${input.compression ? `, ${input.compression}` : ''}`);

  const honoured: string[] = [...COMMON_OPTIONS, ...(format.iomodeOptions ?? [])];
  const idle = Object.entries(iomode).filter(([name, value]) => !honoured.includes(name) && !(name === 'rx' && value));
  if (idle.length > 0)
    fileLog.warn(`iomode ${idle.map(([name]) => name).join(',')} has no effect on ${format.name} files`);

  const corrects = link.unit !== 'stored';
  return new TraceReader(input, format, link, !options.link, {
    fileName: input.name,
    log: fileLog,
    linkLog: naming(options.linkLog ?? log),
    iomode,
    normalize: corrects && (options.normalize ?? true),
    checkTime: corrects && !options.ignoreTimeErrors,
    onBlock: options.onBlock,
  });
}

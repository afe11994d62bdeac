import { chunkSource, PeekableSource, type ByteSource } from './byte-source.ts';
import { compressions } from './compression/compressions.ts';
import { displayName, openRaw, type PlainFile } from './raw-source.ts';
import { MAGIC_LENGTH } from './compression/stream-framing.ts';

/** The options of `openInput`. */
export interface InputOptions {
  /** Once aborted, reading rejects with the signal's reason, even while it waits on a pipe. */
  readonly signal?: AbortSignal;
  /** Told of each read of stored bytes, before decompression. */
  readonly onRead?: (bytes: number) => void;
}

/** The decompressed bytes of a file or a stream, with a name for messages. */
export interface Input extends ByteSource {
  readonly name: string;
  readonly compression: string | undefined;
  /** @internal Where these are the bytes of a regular file, as they are stored. */
  readonly file?: PlainFile;
  /** The next bytes, left in place. Fewer than `length` only at the end of the input. */
  peek(length: number): Promise<Uint8Array>;
}

/** Opens a file, a FIFO or `-`. Its content, never its name, decides whether it is compressed. */
export async function openInput(path: string, options: InputOptions = {}): Promise<Input> {
  const raw = await openRaw(path, options);
  const input = await inputFrom(displayName(path), raw);
  if (!raw.file || input.compression) return input;
  const { file } = raw;
  const peekable = input as Input & PeekableSource;
  const value: PlainFile = {
    ...file,
    position: () => file.position() - peekable.bytesAhead,
    skipTo(position) {
      peekable.forgetAhead();
      file.skipTo(position);
    },
  };
  // Not enumerable, since a program's copy of the input may have a `read` of its own.
  return Object.defineProperty(input, 'file', { value });
}

/** Makes an input of any source, or of bytes in memory. */
export async function inputFrom(name: string, source: ByteSource | Uint8Array): Promise<Input> {
  const stored = new PeekableSource('read' in source ? source : chunkSource([source].values()));
  const head = await stored.peek(MAGIC_LENGTH);
  const compression = compressions.find((candidate) => candidate.matches(head));
  const plain = compression
    ? new PeekableSource(chunkSource(compression.decompress(stored, name), () => stored.close()))
    : stored;
  return Object.assign(plain, { name, compression: compression?.name });
}

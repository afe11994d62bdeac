import type { Decompressed } from '@coral/native/internal';
import type { WasmExports } from './embedded-wasm.ts';

export interface XzEmbedded extends WasmExports {
  create_context(): number;
  destroy_context(context: number): void;
  supply_input(context: number, length: number): void;
  get_next_output(context: number): number;
}

export interface XzDecoder {
  /** As a `Decompressor`'s call that follows. It reads on through padding and further streams, and never finishes. */
  inflate(input: Uint8Array, output: Uint8Array): Decompressed;
  /** Says that there is no more input. The status is 1 if it may end here. */
  end(): Decompressed;
  close(): void;
}

/** This function's text is also run on another thread, so it must use nothing from outside itself. */
export function startXzDecoder(library: XzEmbedded): XzDecoder {
  // The words of a context.
  const [BUFFER_SIZE, INPUT, INPUT_AT, INPUT_LENGTH, OUTPUT, OUTPUT_LENGTH] = [0, 1, 2, 3, 4, 5];
  const context = library.create_context();
  // Views are made anew, since the memory moves when it grows.
  const fields = (): Uint32Array => new Uint32Array(library.memory.buffer, context, 6);
  const buffer = (which: number): Uint8Array =>
    new Uint8Array(library.memory.buffer, fields()[which], fields()[BUFFER_SIZE]);
  const size = fields()[BUFFER_SIZE];
  const inputs: Uint8Array[] = [];
  let status = 0;
  let wasFull = false;

  function supplyInput(): number {
    const piece = inputs[0].subarray(0, size);
    inputs[0] = inputs[0].subarray(size);
    if (inputs[0].length === 0) inputs.shift();
    buffer(INPUT).set(piece);
    library.supply_input(context, piece.length);
    return piece.length;
  }

  function nextOutput(): Uint8Array {
    fields()[OUTPUT_LENGTH] = 0;
    status = library.get_next_output(context);
    wasFull = fields()[OUTPUT_LENGTH] === size;
    return buffer(OUTPUT).subarray(0, fields()[OUTPUT_LENGTH]);
  }

  return {
    inflate(input, output) {
      if (input.length > 0) inputs.push(input);
      let [consumed, produced] = [0, 0];
      while (status === 0 && produced + size <= output.length) {
        if (fields()[INPUT_AT] === fields()[INPUT_LENGTH] && !wasFull) {
          if (inputs.length === 0) break;
          consumed += supplyInput();
        }
        const piece = nextOutput();
        output.set(piece, produced);
        produced += piece.length;
      }
      return { consumed, produced, status, finished: false, isFull: produced + size > output.length };
    },
    end() {
      library.supply_input(context, 0);
      nextOutput();
      return { consumed: 0, produced: 0, status, finished: true, isFull: false };
    },
    close: () => library.destroy_context(context),
  };
}

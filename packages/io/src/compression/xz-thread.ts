// xz is decoded by the same WebAssembly on either thread. The system's liblzma is not used, since it stops at another
// byte of a cut or damaged file, and the counts would then depend on what is installed.
import type { Worker } from 'node:worker_threads';
import type { Decompressed, Decompressor } from '@coral/native/internal';
import { startXzDecoder } from './xz-decoder.ts';

export interface XzDecompressor extends Decompressor {
  end(): Promise<Decompressed>;
}

interface Reply {
  readonly result: Decompressed;
  readonly bytes?: Uint8Array;
}

/** How long a thread waits for the next file. */
const IDLE_MS = 1000;

const SCRIPT = `
  const { parentPort, workerData } = process.getBuiltinModule('node:worker_threads');
  const library = new WebAssembly.Instance(workerData).exports;
  let decoder, output;
  parentPort.on('message', ({ action, input, room }) => {
    decoder ??= (${String(startXzDecoder)})(library);
    if (action === 'close') return void (decoder = decoder.close());
    if (action === 'end') return parentPort.postMessage({ result: decoder.end() });
    if (output?.length !== room) output = new Uint8Array(room);
    const result = decoder.inflate(input, output);
    const bytes = output.slice(0, result.produced);
    parentPort.postMessage({ result, bytes }, [bytes.buffer]);
  });`;

const idleThreads = new Set<XzThread>();

class XzThread implements XzDecompressor {
  readonly #worker: Worker;
  readonly #waiting: { resolve(reply: Reply): void; reject(error: Error): void }[] = [];
  #failure: Error | undefined;
  #retirement: NodeJS.Timeout | undefined;

  constructor(module: object) {
    const { Worker } = process.getBuiltinModule('node:worker_threads');
    // With streams of its own, it leaves the process's standard output as it is.
    this.#worker = new Worker(SCRIPT, { eval: true, workerData: module, execArgv: [], stdout: true, stderr: true });
    this.#worker.on('message', (reply: Reply) => {
      this.#waiting.shift()?.resolve(reply);
      if (this.#waiting.length === 0) this.#worker.unref();
    });
    this.#worker.on('error', (error: Error) => {
      this.#failure = error;
      idleThreads.delete(this);
      for (const call of this.#waiting.splice(0)) call.reject(error);
    });
    this.#worker.unref();
  }

  inflate(input: Uint8Array, output: Uint8Array): Promise<Decompressed> {
    // A view would be sent with all of the ring that it lies in.
    const call = this.#ask({ input: new Uint8Array(input), room: output.length }).then(({ result, bytes = [] }) => {
      output.set(bytes);
      return result;
    });
    // The caller meets a failure in the oldest of its calls.
    call.catch(() => {});
    return call;
  }

  async end(): Promise<Decompressed> {
    return (await this.#ask({ action: 'end' })).result;
  }

  close(): void {
    if (this.#failure || this.#waiting.length > 0) return this.#retire();
    this.#worker.postMessage({ action: 'close' });
    idleThreads.add(this);
    this.#retirement = setTimeout(() => this.#retire(), IDLE_MS).unref();
  }

  wake(): this {
    idleThreads.delete(this);
    clearTimeout(this.#retirement);
    return this;
  }

  #retire(): void {
    idleThreads.delete(this);
    for (const call of this.#waiting.splice(0)) call.reject(new Error('the xz decoder was closed'));
    void this.#worker.terminate();
  }

  #ask(message: object): Promise<Reply> {
    if (this.#failure) return Promise.reject(this.#failure);
    this.#worker.ref();
    this.#worker.postMessage(message);
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
  }
}

/** A decompressor on a thread of its own, or undefined where Node may not start one. */
export function takeXzThread(module: object): XzDecompressor | undefined {
  for (const thread of idleThreads) return thread.wake();
  try {
    return new XzThread(module);
  } catch {
    return undefined;
  }
}

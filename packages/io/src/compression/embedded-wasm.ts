// The zstd and xz packages hold good WebAssembly builds of the reference decoders, inside wrappers that hide
// errors or run one stream at a time. So their versions are pinned, and the builds are called directly.
import { readFileSync } from 'node:fs';

export interface WasmExports {
  readonly memory: { readonly buffer: ArrayBuffer };
}

/** Node's types leave this global out. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: unknown };
};

const compiled = new Map<string, object>();

/** The module that a script holds in base64. */
export function compileFrom(script: string): object {
  let module = compiled.get(script);
  if (!module) {
    const [base64] = /AGFzbQ[\w+/]+/.exec(readFileSync(script, 'latin1')) as string[];
    compiled.set(script, (module = new WebAssembly.Module(Buffer.from(base64, 'base64'))));
  }
  return module;
}

/** An instance of that module, with memory of its own. */
export function instantiateFrom(script: string, imports: object = {}): unknown {
  return new WebAssembly.Instance(compileFrom(script), imports).exports;
}

/** Less than this cannot bring V8 near its next full collection. */
const EXTERNAL_BYTES = 8 << 20;

/**
 * Node 20 ends by waiting for V8's compiler threads, while one of those may be waiting for a collection that only the
 * main thread can make. The process then hangs. Large buffers make a collection due, so it is made here.
 */
export function collectBeforeExit(): void {
  if (process.memoryUsage().external < EXTERNAL_BYTES) return;
  process.getBuiltinModule('node:v8').setFlagsFromString('--expose-gc');
  (process.getBuiltinModule('node:vm').runInNewContext('gc') as () => void)();
}

/** How long a batch waits for company. Each write remakes an hour's roll-up, however little it brings. */
const LINGER_MS = 500;
/** Reading stops while this many wait. */
const MAX_WAITING = 1000;

/** Reads on while a batch is being written. Whatever was read is written, even if the reading then fails. */
export async function inBatches<Item>(
  groups: AsyncIterable<readonly Item[]>,
  write: (batch: Item[]) => Promise<void>,
): Promise<void> {
  const waiting: Item[] = [];
  let writing = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;
  let hasFailed = false;
  const flush = (): Promise<void> => {
    clearTimeout(timer);
    timer = undefined;
    return (writing = writing.then(() => (waiting.length > 0 ? write(waiting.splice(0)) : undefined)));
  };
  try {
    for await (const group of groups) {
      waiting.push(...group);
      if (hasFailed || waiting.length >= MAX_WAITING) await flush();
      else timer ??= setTimeout(() => void flush().catch(() => (hasFailed = true)), LINGER_MS);
    }
  } finally {
    await flush();
  }
}

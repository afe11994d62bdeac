import { usageError } from '@coral/base/internal';

const CONCURRENCY = 64;
const QUERY_MS = 2000;
/** What is not answered in this time stays an address. */
const CALL_MS = 10_000;
const MAX_CACHED = 1_000_000;

/** Reverse DNS, concurrent, cached and limited in time. CORAL_DNS_SERVER (`address[:port]`) overrides the system's. */
export class HostNames {
  readonly #names = new Map<string, string>();

  /** Maps each address to its name, or to itself if it has none. */
  readonly lookUp = async (addresses: Iterable<string>): Promise<ReadonlyMap<string, string>> => {
    if (this.#names.size > MAX_CACHED) this.#names.clear();
    const queue = [...new Set(addresses)].filter((address) => !this.#names.has(address)).values();
    const { Resolver } = await import('node:dns/promises');
    const resolver = new Resolver({ timeout: QUERY_MS, tries: 1 });
    const server = process.env.CORAL_DNS_SERVER;
    try {
      if (server) resolver.setServers([server]);
    } catch {
      throw usageError(`CORAL_DNS_SERVER=${server}: expected an address and an optional port, such as 127.0.0.1:53`);
    }

    const deadline = performance.now() + CALL_MS;
    const work = async (): Promise<void> => {
      for (const address of queue) {
        if (performance.now() > deadline) return;
        const [name] = await resolver.reverse(address).catch(() => []);
        this.#names.set(address, name || address);
      }
    };
    await Promise.all(Array.from({ length: CONCURRENCY }, work));
    return this.#names;
  };
}

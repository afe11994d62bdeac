import { ioError, usageError } from '@coral/base/internal';

/** A host and a UDP port. */
export interface Endpoint {
  readonly host: string;
  readonly port: number;
}

/** Reads `HOST:PORT`, `[IPV6]:PORT`, or a port alone, which is on loopback. */
export function parseEndpoint(text: string): Endpoint {
  const match = /^(?:\[([^\]]+)\]:|([^:/[\]\s]*):)?(\d{1,5})$/.exec(text);
  if (!match || Number(match[3]) > 0xffff) {
    throw usageError('expected HOST:PORT, such as 127.0.0.1:2055 or [::1]:2055');
  }
  return { host: match[1] ?? (match[2] || '127.0.0.1'), port: Number(match[3]) };
}

export function formatEndpoint({ host, port }: Endpoint): string {
  return host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`;
}

/** The same endpoint with a numeric host. Of a name's addresses, an IPv4 one is preferred, as collectors listen there. */
export async function resolveEndpoint({ host, port }: Endpoint): Promise<Endpoint> {
  const { lookup } = await import('node:dns/promises');
  try {
    const found = await lookup(host, { all: true });
    return { host: (found.find(({ family }) => family === 4) ?? found[0]).address, port };
  } catch (error) {
    throw ioError(host, 'find its address', error);
  }
}

import { createHash, timingSafeEqual } from 'node:crypto';
import { isIP } from 'node:net';

export interface Access {
  /** Every request must bring it: as `?token=`, as a bearer token, or in the cookie that the first sets. */
  readonly token?: string;
  /** The names that the Host header may have, besides localhost and addresses. */
  readonly hosts?: readonly string[];
}

/** An address cannot be rebound by another site's DNS, so only names need to be known. */
export function isKnownHost(header: string | undefined, hosts: readonly string[] = []): boolean {
  const match = /^(?:\[([^\]]+)\]|([^:]+?)\.?)(?::\d+)?$/.exec(header ?? '');
  const name = (match?.[1] ?? match?.[2] ?? '').toLowerCase();
  return isIP(name) !== 0 || ['localhost', ...hosts].some((host) => host.toLowerCase() === name);
}

export function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

/** The ways to read `?token=`: a form sends a space as `+`, and a token that was pasted has its own `+` as it is. */
export function tokensInQuery(search: string): string[] {
  const readings = [search, search.replaceAll('+', '%2B')].flatMap((it) => new URLSearchParams(it).get('token') || []);
  return readings.flatMap((text) => [text, text.trim()]);
}

export function isToken(given: string | undefined, token: string): boolean {
  return given !== undefined && timingSafeEqual(Buffer.from(digest(given)), Buffer.from(digest(token)));
}

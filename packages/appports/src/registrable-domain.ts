import { createRequire } from 'node:module';
import type * as Tldts from 'tldts';

let tldts: typeof Tldts | undefined;

/**
 * The part of a host name that its owner registered: `example.co.uk` of `www.example.co.uk`. An address, a single label
 * and a public suffix have none. The suffixes are ICANN's, so all of a hosting company's names share its domain.
 */
export function registrableDomain(name: string): string | undefined {
  tldts ??= createRequire(import.meta.url)('tldts') as typeof Tldts;
  return tldts.getDomain(name) ?? undefined;
}

import type { Signature } from './payload.ts';
import { TCP_SIGNATURES } from './tcp-signatures.ts';
import { UDP_SIGNATURES } from './udp-signatures.ts';

/** By IP protocol. Of those that fit a packet, the first counts. */
export const SIGNATURES: Readonly<Partial<Record<number, readonly Signature[]>>> = {
  6: TCP_SIGNATURES,
  17: UDP_SIGNATURES,
};

let names: ReadonlySet<string> | undefined;

export function signatureNames(): ReadonlySet<string> {
  return (names ??= new Set([...TCP_SIGNATURES, ...UDP_SIGNATURES].map(([name]) => name).sort()));
}

/** The name of the signature that an item of `payload:` means, in any letter case. */
export function signatureNamed(item: string): string | undefined {
  const name = item.toLowerCase();
  return signatureNames().has(name) ? name : undefined;
}

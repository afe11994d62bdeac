import { formatAddress, parseAddress } from '@coral/base';
import { usageError } from '@coral/base/internal';
import type { Implementation } from '@coral/native/internal';
import type { PacketBatch } from '@coral/proto';
import { AddressMapper } from './address-mapper.ts';
import { BatchRewriter } from './batch-rewriter.ts';
import { MacMapper } from './mac-mapper.ts';
import { PacketRewriter, type Mappers } from './packet-rewriter.ts';
import type { Policy } from './policy.ts';

/** Applies a policy to addresses and to packets. Its memory is bounded, however many addresses it meets. */
export class Anonymizer {
  readonly #mappers: Mappers;
  #rewriter: BatchRewriter | undefined;

  constructor(policy: Policy, implementation?: Implementation) {
    this.#mappers = createMappers(policy, implementation);
  }

  /** The pseudonym of an address, given as text or as 4 or 16 bytes. A lone address has no side, so `only` is ignored. */
  address(address: string): string;
  address(address: Uint8Array): Uint8Array;
  address(address: string | Uint8Array): string | Uint8Array {
    const bytes = typeof address === 'string' ? parseAddress(address) : Uint8Array.from(address);
    if (!bytes) throw usageError(`${String(address)}: expected an IPv4 or IPv6 address`);
    if (bytes.length !== 4 && bytes.length !== 16)
      throw usageError(`an address has 4 or 16 bytes, not ${bytes.length}`);
    (bytes.length === 4 ? this.#mappers.ipv4 : this.#mappers.ipv6).mapBytes(bytes, 0, bytes.length);
    return typeof address === 'string' ? formatAddress(bytes) : bytes;
  }

  /** Rewrites every packet in place, and lowers its captured length. The bytes that were cut off stay in the buffer. */
  rewrite(batch: PacketBatch): void {
    (this.#rewriter ??= new BatchRewriter(this.#mappers, new PacketRewriter(this.#mappers))).rewrite(batch);
  }
}

export function createMappers(policy: Policy, implementation?: Implementation): Mappers {
  const ipv4 = new AddressMapper(policy.ipv4, implementation);
  const ipv6 = new AddressMapper(policy.ipv6, implementation, ipv4);
  return { ipv4, ipv6, macs: policy.mac && new MacMapper(policy.mac.key), keepPayloads: policy.keepPayloads ?? false };
}

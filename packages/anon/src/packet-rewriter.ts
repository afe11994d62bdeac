import { checksumAdd, checksumResult, type PacketBatch } from '@coral/proto';
import type { AddressMapper } from './address-mapper.ts';
import { adjusted, isValidChecksum, placeholder, pseudoSum, UDP } from './checksums.ts';
import type { ChecksumField } from './findings.ts';
import { endsInIpv4, type MacMapper } from './mac-mapper.ts';
import { Survey } from './survey.ts';

export interface Mappers {
  readonly ipv4: AddressMapper;
  readonly ipv6: AddressMapper;
  readonly macs: MacMapper | undefined;
  readonly keepPayloads: boolean;
}

/** Rewrites any packet, one at a time. */
export class PacketRewriter {
  readonly #mappers: Mappers;
  readonly #survey = new Survey();
  /** By checksum, as they were before the rewriting. */
  readonly #sums: number[] = [];
  readonly #pseudoSums: number[] = [];
  readonly #isPlaceholder: boolean[] = [];
  /** Nothing changes from here on, so no sum needs to go further. */
  #changesEnd = 0;

  constructor(mappers: Mappers) {
    this.#mappers = mappers;
  }

  rewrite(batch: PacketBatch, index: number): void {
    const { bytes, view } = batch;
    const { findings, end } = this.#survey.walk(batch, index);
    const { addresses, checksums } = findings;
    const last = addresses.count > 0 ? addresses.items[addresses.count - 1] : undefined;
    this.#changesEnd = last ? Math.max(end, last.at + last.length) : end;

    for (let n = 0; n < checksums.count; n++) {
      const field = checksums.items[n];
      const pseudo = (this.#pseudoSums[n] = pseudoSum(bytes, field.pseudo));
      const value = view.getUint16(field.at);
      const mayBePlaceholder = value === 0 || (pseudo > 0 && placeholder(value, pseudo, 0, field.length) >= 0);
      this.#isPlaceholder[n] = mayBePlaceholder && !isValidChecksum(bytes, field);
      this.#sums[n] = this.#sum(bytes, field, pseudo);
    }
    this.#changeFields(bytes);
    // From the inside out, since an outer checksum covers the inner ones.
    for (let n = checksums.count - 1; n >= 0; n--) {
      const field = checksums.items[n];
      const pseudo = pseudoSum(bytes, field.pseudo);
      let value = view.getUint16(field.at);
      if (this.#isPlaceholder[n]) {
        value = placeholder(value, this.#pseudoSums[n], pseudo, field.length);
      } else {
        value = adjusted(value, this.#sums[n], this.#sum(bytes, field, pseudo));
        if (value === 0 && field.pseudo.protocol === UDP) value = 0xffff;
      }
      view.setUint16(field.at, value);
    }
    if (!this.#mappers.keepPayloads) batch.captured[index] = end - batch.offset[index];
  }

  #sum(bytes: Uint8Array, field: ChecksumField, pseudo: number): number {
    // The checksum of a protocol that is not parsed lies within its first 14 bytes.
    return checksumResult(checksumAdd(pseudo, bytes, field.from, Math.min(field.to, this.#changesEnd + 14))) ^ 0xffff;
  }

  #changeFields(bytes: Uint8Array): void {
    const { ipv4, ipv6, macs, keepPayloads } = this.#mappers;
    const { findings } = this.#survey;
    for (let n = 0; n < findings.addresses.count; n++) {
      const field = findings.addresses.items[n];
      const mapper = field.size === 4 ? ipv4 : ipv6;
      if (mapper.covers(field.role)) mapper.mapBytes(bytes, field.at, field.length);
    }
    for (let n = 0; n < findings.macs.count; n++) {
      const field = findings.macs.items[n];
      if (!macs) {
        if (endsInIpv4((bytes[field.at] << 8) | bytes[field.at + 1])) ipv4.mapBytes(bytes, field.at + 2, 4);
        continue;
      }
      const firstBit = bytes[field.at] & 0x80;
      if (field.keepsFirstBit) bytes[field.at] &= 0x7f;
      macs.mapBytes(bytes, field.at);
      if (field.keepsFirstBit) bytes[field.at] = (bytes[field.at] & 0x7f) | firstBit;
    }
    for (let n = 0; !keepPayloads && n < findings.opaque.count; n++) {
      const span = findings.opaque.items[n];
      bytes.fill(0, span.at, span.at + span.length);
    }
  }
}

import { formatAddress } from '@coral/base';
import { protocolName, type Packet } from '@coral/proto';
import { isMulticast } from '../address-mapper.ts';
import { isValidChecksum } from '../checksums.ts';
import { Survey } from '../survey.ts';
import { FixedPoints } from './fixed-points.ts';
import { judge, placeOf, type Counterpart } from './judge.ts';
import { KnownAddresses } from './known-addresses.ts';
import { dnsRecords, visitAddresses } from './packet-addresses.ts';
import { Tally, type AuditFinding, type Sighting } from './tally.ts';
import { maySpellAddress, writtenAddresses } from './text-forms.ts';

/** What an `Auditor` found, and how much it searched. */
export interface AuditReport {
  readonly findings: AuditFinding[];
  /** The original's distinct addresses, and the anonymized packets. */
  readonly addresses: number;
  readonly packets: number;
  /** The packets that came without their original. */
  readonly unpaired: number;
  /** Sightings that may be leaks, beyond those that `findings` has room for. */
  readonly unlisted: number;
}

function bufferOf(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Searches an anonymized trace for the addresses of its original. `learn` every original packet first. */
export class Auditor {
  readonly #known = new KnownAddresses();
  readonly #tally = new Tally();
  readonly #fixedPoints = new FixedPoints();
  readonly #before = new Survey();
  readonly #after = new Survey();
  #packets = 0;
  #unpaired = 0;
  #payloadBytes = 0;

  learn(original: Packet): void {
    const survey = this.#before.walk(original.batch, original.index);
    visitAddresses(original, survey, (bytes, at, size) => this.#known.add(bytes, at, size));
  }

  /**
   * Searches one anonymized packet; give them in order. Without `original`, a pseudonym that happens to equal an
   * original address counts as a leak.
   */
  check(packet: Packet, original?: Packet): void {
    const number = ++this.#packets;
    const survey = this.#after.walk(packet.batch, packet.index);
    const { bytes } = packet;
    const start = packet.batch.offset[packet.index];
    if (original)
      this.#fixedPoints.observe(original, this.#before.walk(original.batch, original.index), packet, survey);
    else this.#unpaired++;
    this.#payloadBytes += start + bytes.length - survey.end;

    let counterpart: Counterpart | undefined;
    this.#findBinary(bytes, (address, at) => {
      counterpart ??= original && this.#counterpart(original);
      const verdict = judge(survey, start + at, address, formatAddress(address), counterpart);
      this.#sight(address, { verdict, kind: 'binary', packet: number, place: placeOf(survey, start + at) });
    });
    const text = maySpellAddress(bytes) ? bufferOf(bytes).toString('latin1') : '';
    const written = text ? this.#findText(text, number, (at) => placeOf(survey, start + at)) : undefined;
    // Compression may split a name, which then shows only when it is put together.
    for (const { name, target } of dnsRecords(packet, survey)) {
      this.#findText(JSON.stringify([name, target]), number, () => 'DNS', written);
    }
    this.#checkLinkAddresses(number);
    if (original) this.#checkChecksums(number);
  }

  /** Searches bytes of the anonymized file that belong to no packet, such as a comment. */
  checkOther(bytes: Uint8Array, place: string): void {
    this.#payloadBytes += bytes.length;
    this.#findBinary(bytes, (address) => {
      const verdict = address.length === 16 || bytes.length === 4 ? 'leak' : 'undecided';
      this.#sight(address, { verdict, kind: 'binary', packet: undefined, place });
    });
    this.#findText(bufferOf(bytes).toString('latin1'), undefined, () => place);
  }

  report(): AuditReport {
    const { ipv4, ipv6 } = this.#known;
    const { leak, undecided } = this.#tally.unlisted;
    return {
      findings: this.#tally.findings(ipv4.size, this.#payloadBytes, this.#fixedPoints.tester()),
      addresses: ipv4.size + ipv6.size,
      packets: this.#packets,
      unpaired: this.#unpaired,
      unlisted: leak + undecided,
    };
  }

  #counterpart(original: Packet): Counterpart {
    const addresses = new Set<string>();
    visitAddresses(original, this.#before, (bytes, at, size) => {
      addresses.add(formatAddress(bytes.subarray(at, at + size)));
    });
    return { bytes: bufferOf(original.bytes), addresses };
  }

  #findBinary(bytes: Uint8Array, found: (address: Uint8Array, at: number) => void): void {
    const known = this.#known;
    for (const size of known.ipv6.size > 0 ? [4, 16] : [4]) {
      for (let at = 0; at + size <= bytes.length; at++) {
        if (known.has(bytes, at, size)) found(bytes.subarray(at, at + size), at);
      }
    }
  }

  /** Reports each address once for each `seen`, and returns that. */
  #findText(
    text: string,
    packet: number | undefined,
    placeAt: (at: number) => string,
    seen?: Set<string>,
  ): Set<string> {
    seen ??= new Set();
    // Windows protocols write UTF-16.
    const isWide = text.includes('.\0') || text.includes(':\0');
    for (const variant of isWide ? [text, text.replace(/([ -~])\0/g, '$1')] : [text]) {
      for (const { address, form, at } of writtenAddresses(variant)) {
        if (!this.#known.has(address, 0, address.length) || seen.has(address.join())) continue;
        seen.add(address.join());
        this.#sight(address, {
          verdict: 'leak',
          kind: form,
          packet,
          place: placeAt(variant === text ? at : text.length - 1),
        });
      }
    }
    return seen;
  }

  /** A group names no host, and `keepmcast` keeps it on purpose. */
  #sight(address: Uint8Array, sighting: Omit<Sighting, 'address'>): void {
    const isGroup = isMulticast(address[0] << 24, address.length / 4);
    const verdict = !isGroup ? sighting.verdict : sighting.verdict === 'leak' ? 'warning' : 'chance';
    this.#tally.add({ ...sighting, verdict, address: formatAddress(address) });
  }

  #checkLinkAddresses(packet: number): void {
    const { macs, bytes } = this.#after.findings;
    const { derived } = this.#known;
    for (let n = 0; derived.size > 0 && n < macs.count; n++) {
      const { at } = macs.items[n];
      const address = derived.get(bufferOf(bytes).toString('hex', at, at + 6));
      if (address)
        this.#tally.add({ verdict: 'warning', kind: 'link-address', address, packet, place: placeOf(this.#after, at) });
    }
  }

  /** A checksum can be verified only where all that it covers was kept. */
  #checkChecksums(packet: number): void {
    const before = this.#before.findings;
    const after = this.#after.findings;
    for (let n = 0; n < Math.min(before.checksums.count, after.checksums.count); n++) {
      const field = after.checksums.items[n];
      if (!field.isWhole || isValidChecksum(after.bytes, field)) continue;
      if (!isValidChecksum(before.bytes, before.checksums.items[n])) continue;
      const place = protocolName(this.#after.layers.protocol[field.layer]);
      this.#tally.add({ verdict: 'warning', kind: 'checksum', address: undefined, packet, place });
    }
  }
}

/** What happens to the addresses of one IP version. */
export interface AddressPolicy {
  readonly algorithm: 'keep' | 'zero' | 'cryptopan';
  /** For Crypto-PAn: at least 32 bytes, of which the first 32 are used. Without one, a random key is drawn. */
  readonly key?: Uint8Array;
  /** Change only this many first bits or, if negative, last bits. Crypto-PAn zeroes the bits after the first. */
  readonly bits?: number;
  /** Of an IP header's two addresses, change only this one. */
  readonly only?: 'src' | 'dst';
  readonly keepMulticast?: boolean;
  /** For IPv6: an address that embeds IPv4 addresses has just those changed, by the IPv4 policy. */
  readonly embed?: boolean;
}

/** What to do with each kind of address in a packet, and with its payload. */
export interface Policy {
  readonly ipv4: AddressPolicy;
  readonly ipv6: AddressPolicy;
  /** Pseudonymize link addresses too, with a key derived from this one. Without one, a random key is drawn. */
  readonly mac?: { readonly key?: Uint8Array };
  /** Keep payloads and all that is not understood, with whatever addresses are in them. */
  readonly keepPayloads?: boolean;
}

const [TEREDO, SIX_TO_FOUR, LINK_LOCAL] = [0x20010000, 0x2002, 0xfe800000 | 0];
/** The third word of IPv4-mapped, SIIT, 6over4 and ISATAP addresses. */
const [MAPPED, SIIT, SIX_OVER_FOUR, ISATAP] = [0xffff, 0xffff0000 | 0, 0, 0x5efe];

/** If the IPv6 address at `at` embeds IPv4 addresses, writes it to `out` with just those mapped. */
export function mapEmbedded(
  addresses: Int32Array,
  at: number,
  out: Int32Array,
  ipv4: { mapWord(address: number): number },
): void {
  let first = addresses[at];
  let second = addresses[at + 1];
  let third = addresses[at + 2];
  let last = addresses[at + 3];
  if (first === TEREDO) {
    second = ipv4.mapWord(second);
    // The client's address is stored inverted (RFC 4380).
    last = ~ipv4.mapWord(~last);
  } else if (first >>> 16 === SIX_TO_FOUR) {
    const site = ipv4.mapWord((first << 16) | (second >>> 16));
    first = (SIX_TO_FOUR << 16) | (site >>> 16);
    second = site << 16;
    third = last = 0;
  } else if (second === 0 && hasIpv4Tail(first, third)) {
    last = ipv4.mapWord(last);
  } else {
    return;
  }
  out[at] = first;
  out[at + 1] = second;
  out[at + 2] = third;
  out[at + 3] = last;
}

function hasIpv4Tail(first: number, third: number): boolean {
  if (first === 0) return third === MAPPED || third === SIIT;
  return first === LINK_LOCAL && (third === SIX_OVER_FOUR || third === ISATAP);
}

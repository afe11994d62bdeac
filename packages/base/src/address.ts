export function formatIpv4(bytes: Uint8Array, at = 0): string {
  return `${bytes[at]}.${bytes[at + 1]}.${bytes[at + 2]}.${bytes[at + 3]}`;
}

/** RFC 5952 text, with the dotted tail that inet_ntop gives to mapped and compatible addresses. */
export function formatIpv6(bytes: Uint8Array, at = 0): string {
  const groups: number[] = [];
  let gapStart = -1;
  let gapLength = 1;
  for (let i = 0, run = 0; i < 8; i++) {
    groups.push((bytes[at + 2 * i] << 8) | bytes[at + 2 * i + 1]);
    run = groups[i] === 0 ? run + 1 : 0;
    if (run > gapLength) [gapStart, gapLength] = [i + 1 - run, run];
  }
  if (gapStart === 0 && gapLength === 6) return `::${formatIpv4(bytes, at + 12)}`;
  if (gapStart === 0 && gapLength === 5 && groups[5] === 0xffff) return `::ffff:${formatIpv4(bytes, at + 12)}`;
  const hex = groups.map((group) => group.toString(16));
  if (gapStart < 0) return hex.join(':');
  return `${hex.slice(0, gapStart).join(':')}::${hex.slice(gapStart + gapLength).join(':')}`;
}

/** The text of an IPv4 address (4 bytes) or an IPv6 address (16 bytes). */
export function formatAddress(bytes: Uint8Array): string {
  return bytes.length === 4 ? formatIpv4(bytes) : formatIpv6(bytes);
}

/** The 4 or 16 bytes of an address, or undefined if the text is not one. */
export function parseAddress(text: string): Uint8Array | undefined {
  return text.includes(':') ? parseIpv6(text) : parseIpv4(text);
}

function parseIpv4(text: string): Uint8Array | undefined {
  const octets = /^(\d{1,3})\.(\d{1,3})\.(\d{1,3})\.(\d{1,3})$/.exec(text)?.slice(1).map(Number);
  return octets?.every((octet) => octet < 256) ? Uint8Array.from(octets) : undefined;
}

function parseIpv6(text: string): Uint8Array | undefined {
  const tailAt = text.lastIndexOf(':') + 1;
  const dotted = parseIpv4(text.slice(tailAt));
  const halves = (dotted ? `${text.slice(0, tailAt)}0:0` : text).split('::');
  const [head, tail = []] = halves.map((half) => (half === '' ? [] : half.split(':')));
  const missing = 8 - head.length - tail.length;
  if (halves.length > 2 || (halves.length === 2 ? missing < 1 : missing !== 0)) return undefined;

  const groups = [...head, ...Array<string>(missing).fill('0'), ...tail];
  if (!groups.every((group) => /^[0-9a-f]{1,4}$/i.test(group))) return undefined;
  const bytes = new Uint8Array(16);
  groups.forEach((group, i) => {
    const value = parseInt(group, 16);
    bytes[2 * i] = value >> 8;
    bytes[2 * i + 1] = value;
  });
  if (dotted) bytes.set(dotted, 12);
  return bytes;
}

// The source takes some registries' records of whole blocks for assignments, and so gives networks in those blocks
// the country of the registry's office: AU for APNIC, MU for AFRINIC.
import { AddressMapBuilder, parsePrefix, type AddressMap, type Family } from '@coral/ipmap';
import { familyOf } from '@coral/ipmap/internal';
import { setAddress } from './index-csv.ts';

const PLACEHOLDERS = {
  AU: '2001:200::/23 2001:c00::/23 2001:e00::/23 2001:4400::/23 2001:b000::/20',
  MU: '154.0.0.0/8 196.0.0.0/8 2001:4200::/23',
};

/** The share of an AS's IPv4 addresses that must lie in one country for that to be its home. */
const HOME_SHARE = 0.9;

const BLOCKS = Object.entries(PLACEHOLDERS).flatMap(([code, blocks]) =>
  blocks
    .split(' ')
    .flatMap((block) => parsePrefix(block) ?? [])
    .map(({ address, length }) => {
      const first = BigInt(`0x${Buffer.from(address).toString('hex')}`);
      const size = 1n << BigInt(8 * address.length - length);
      return { code, family: familyOf(address), first, last: first + size - 1n };
    }),
);

/** Addresses that have one country and one origin, which is 0 where there is no route. */
interface Piece {
  readonly first: bigint;
  readonly last: bigint;
  readonly code: string;
  readonly origin: number;
  readonly isPlaceholder: boolean;
}

function* piecesOf(countries: AddressMap, routes: AddressMap, family: Family): Generator<Piece> {
  const routed = [...routes.ranges(family)];
  let at = 0;
  for (const range of countries.ranges(family)) {
    const code = countries.labels[range.label];
    const blocks = BLOCKS.filter((block) => block.code === code && block.family === family);
    for (let first = range.first; first <= range.last;) {
      while (routed[at].last < first) at++;
      const ends = [routed[at].last, ...blocks.flatMap((block) => [block.first - 1n, block.last])];
      const last = ends.reduce((nearest, end) => (end >= first && end < nearest ? end : nearest), range.last);
      const isPlaceholder = blocks.some((block) => first >= block.first && first <= block.last);
      if (range.label !== 0) yield { first, last, code, origin: routed[at].label, isPlaceholder };
      first = last + 1n;
    }
  }
}

function homesOfOrigins(pieces: Iterable<Piece>): Map<number, string> {
  const sizes = new Map<number, Map<string, number>>();
  for (const { first, last, code, origin, isPlaceholder } of pieces) {
    if (origin === 0 || isPlaceholder) continue;
    const byCountry = sizes.get(origin) ?? new Map<string, number>();
    sizes.set(origin, byCountry.set(code, (byCountry.get(code) ?? 0) + Number(last - first) + 1));
  }
  const homes = new Map<number, string>();
  for (const [origin, byCountry] of sizes) {
    const total = [...byCountry.values()].reduce((sum, size) => sum + size);
    for (const [code, size] of byCountry) if (size >= HOME_SHARE * total) homes.set(origin, code);
  }
  return homes;
}

/** Replaces each placeholder with the home of the AS that announces the address, or else with no country. */
export function withoutPlaceholders(countries: AddressMap, routes: AddressMap): AddressMap {
  const homes = homesOfOrigins(piecesOf(countries, routes, 4));
  const builder = new AddressMapBuilder(countries.labels[0], { keepLengths: false });
  for (const family of [4, 6] as const) {
    const size = family === 4 ? 4 : 16;
    const [first, last] = [Buffer.alloc(size), Buffer.alloc(size)];
    for (const piece of piecesOf(countries, routes, family)) {
      const code = piece.isPlaceholder ? homes.get(piece.origin) : piece.code;
      if (code) builder.addRange(setAddress(first, piece.first), setAddress(last, piece.last), builder.label(code));
    }
  }
  return builder.build();
}

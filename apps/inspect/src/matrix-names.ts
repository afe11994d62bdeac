import type { HostNames } from '@coral/io/internal';
import type { Matrix } from '@coral/stats';

/** Looks up every address of a matrix at once. The result gives an address its name, if it has one. */
export async function namerOf(
  { pairs }: Matrix,
  hostNames: HostNames | undefined,
): Promise<(address: string) => string> {
  function* addresses(): Generator<string> {
    for (const { src, dst } of pairs) yield* [src, dst];
  }
  const names = await hostNames?.lookUp(addresses());
  return (address) => names?.get(address) ?? address;
}

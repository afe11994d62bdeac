import type { ExporterHealth } from '@coral/table';

/** What an operator has said of one interface of a router. */
export interface InterfaceSettings {
  /** Its ifIndex, as in `in_if` and `out_if`. */
  readonly index: number;
  readonly name?: string;
  /** Bits a second. */
  readonly speed?: number;
  /** It faces the outside. Once any is marked, exported traffic counts only where it crosses one that is. */
  readonly boundary?: boolean;
}

/** What an operator has said of one router. A router of which nothing is said is known by its address. */
export interface RouterSettings {
  /** As `formatAddress` writes it. */
  readonly address: string;
  readonly name?: string;
  readonly interfaces: readonly InterfaceSettings[];
}

type InterfaceDescription = InterfaceSettings & { readonly description?: string };

export interface RouterDescription {
  readonly name?: string;
  readonly interfaces: ReadonlyMap<number, InterfaceDescription>;
}

/** Each router by its address, with what it says of its own interfaces wherever the operator has not said it. */
export function describeRouters(
  configured: readonly RouterSettings[] = [],
  exporters: readonly ExporterHealth[] = [],
): Map<string, RouterDescription> {
  const own = exporters.map(({ exporter, interfaces }): RouterSettings => ({ address: exporter, interfaces }));
  const routers = new Map<string, { name?: string; interfaces: Map<number, InterfaceDescription> }>();
  for (const { address, name, interfaces } of [...own, ...configured]) {
    const known = routers.get(address)?.interfaces ?? new Map<number, InterfaceDescription>();
    for (const it of interfaces) {
      const earlier = known.get(it.index);
      known.set(it.index, { ...earlier, ...it, name: it.name || earlier?.name, speed: it.speed || earlier?.speed });
    }
    routers.set(address, { name, interfaces: known });
  }
  return routers;
}

/** The name of a router, or with `index` that of one of its interfaces. */
export function routerNames(
  routers: ReadonlyMap<string, RouterDescription>,
): (address: string, index?: number) => string | undefined {
  return (address, index) =>
    (index === undefined ? routers.get(address) : routers.get(address)?.interfaces.get(index))?.name;
}

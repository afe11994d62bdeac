/**
 * A name, a description, the service's domains, and the ASes that carry nothing but it. Lists are parted by blanks. A
 * domain of a cloud or a CDN stands only with the labels that make it the service's own.
 */
export type Service = readonly [name: string, description: string, domains: string, ases?: string];

/** Services by group. */
export type Services = Readonly<Record<string, readonly Service[]>>;

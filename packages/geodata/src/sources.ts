export interface DataSource {
  /** The package that the index is made from. Only the build needs it. */
  readonly source: string;
  readonly version: string;
  readonly licence: string;
  readonly attribution: string;
  readonly url: string;
}

export const SOURCES = {
  routes: {
    source: '@ip-location-db/asn',
    version: '2.3.2026061719',
    licence: 'CC BY 4.0',
    attribution: 'AS data from RouteViews (routeviews.org), the NRO (nro.net) and IP Geolocation by DB-IP (db-ip.com)',
    url: 'https://db-ip.com',
  },
  countries: {
    source: '@ip-location-db/geo-whois-asn-country',
    version: '2.3.2026061719',
    licence: 'CC BY 4.0',
    attribution: 'Country data from the Number Resource Organization (nro.net)',
    url: 'https://www.nro.net',
  },
} satisfies Record<string, DataSource>;

export type Kind = keyof typeof SOURCES;

/** Raised with each change to how the files are made, so that a checkout makes them again. */
const REVISION = 4;

export function fileName(kind: Kind, suffix: 'index' | 'names'): string {
  return `${kind}-${SOURCES[kind].version}-${REVISION}.${suffix}`;
}

import { continents, countries, type TContinentCode } from 'countries-list';

/** A continent's code and its English name. */
export interface Continent {
  readonly code: string;
  readonly name: string;
}

interface Place {
  readonly name: string;
  readonly continent: TContinentCode;
}

/** The registries give these codes to networks that span a region. */
const REGIONS: Record<string, Place> = {
  EU: { name: 'Europe', continent: 'EU' },
  AP: { name: 'Asia and Pacific', continent: 'AS' },
};

const places = new Map<string, Place>([...Object.entries(countries), ...Object.entries(REGIONS)]);

/** The English name for an ISO 3166 two-letter code. */
export function countryName(code: string): string | undefined {
  return places.get(code.toUpperCase())?.name;
}

/** The continent of a country, by the country's two-letter code. */
export function continentOf(code: string): Continent | undefined {
  const continent = places.get(code.toUpperCase())?.continent;
  return continent && { code: continent, name: continents[continent] };
}

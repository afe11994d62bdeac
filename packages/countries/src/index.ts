export { CountryFinder, NO_COUNTRY } from './country-finder.ts';
export { loadCountries } from './load.ts';
export { continentOf, countryName, type Continent } from './names.ts';

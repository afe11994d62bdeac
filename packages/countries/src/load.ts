import { CoralError } from '@coral/base';
import { openInput, type Input } from '@coral/io';
import { AddressMapBuilder } from '@coral/ipmap';
import { looksBinary, readMmdb, specialAddresses } from '@coral/ipmap/internal';
import { CountryFinder, NO_COUNTRY } from './country-finder.ts';
import { readDelegations } from './delegations.ts';

/** MaxMind and DB-IP nest the code; ip-location-db and IPinfo do not. */
interface CountryRecord {
  readonly country?: { readonly iso_code?: unknown };
  readonly registered_country?: { readonly iso_code?: unknown };
  readonly country_code?: unknown;
}

function codeOf({ country, country_code, registered_country }: CountryRecord): string | undefined {
  const codes = [country?.iso_code, country_code, country, registered_country?.iso_code];
  return codes.find((code): code is string => typeof code === 'string' && /^[A-Z]{2}$/.test(code));
}

/** Loads a country or city MaxMind DB, or an RIR delegation file, plain or compressed. The content decides. */
export async function loadCountries(file: string | Input): Promise<CountryFinder> {
  const input = typeof file === 'string' ? await openInput(file) : file;
  const builder = new AddressMapBuilder(NO_COUNTRY, { keepLengths: false });
  if (looksBinary(await input.peek(64))) await readMmdb(input, builder, codeOf);
  else await readDelegations(input, builder);
  const map = builder.build();
  if (map.labels.length === 1) {
    const expected = 'expected a country or city MaxMind DB, or an RIR delegation file';
    throw new CoralError('CORAL_MALFORMED', `${input.name}: names no country; ${expected}`);
  }
  return new CountryFinder(map, specialAddresses());
}

import { openLookupFiles } from '@coral/app-shared';
import type { Context } from '@coral/command';
import { describeLookups, type LookupFiles } from '@coral/geodata';
import type { Report } from '@coral/report';

/** The names that a report shows, and the credit that their data asks for. */
export async function presentation(
  files: LookupFiles & { readonly networks?: string },
  log: Context['log'],
  lookups = openLookupFiles({ options: files, log }),
): Promise<Required<Pick<Report, 'names' | 'credits'>>> {
  const [asFinder, appPorts, networks] = await Promise.all([
    lookups.asFinder(),
    lookups.appPorts(),
    lookups.networks(),
  ]);
  const descriptions = new Map(appPorts.allRules.toReversed().map(({ name, description }) => [name, description]));
  return {
    names: {
      asName: asFinder.nameOf,
      applicationName: (name) => descriptions.get(name),
      networkName: (address) => networks?.lookUp(address),
      async placeOf(address) {
        const country = (await lookups.countries()).lookUp(address);
        return { origin: asFinder.lookUp(address)?.origin, country: country === '??' ? undefined : country };
      },
      applications: appPorts.allNames,
    },
    // AS names are the bundled ones, whichever routes are used.
    credits: describeLookups({ countries: files.countries }).flatMap(({ attribution, url }) =>
      attribution === undefined ? [] : { text: attribution, url },
    ),
  };
}

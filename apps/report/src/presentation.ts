import { openLookupFiles } from '@coral/app-shared';
import type { Context } from '@coral/command';
import { describeLookups, type LookupFiles } from '@coral/geodata';
import type { Report } from '@coral/report';

/** The names that a report shows, and the credit that their data asks for. */
export async function presentation(
  files: LookupFiles & { readonly networks?: string },
  log: Context['log'],
  lookups = openLookupFiles({ options: { ports: files.ports, networks: files.networks }, log }),
): Promise<Required<Pick<Report, 'names' | 'credits'>>> {
  const [asFinder, appPorts, networks] = await Promise.all([
    lookups.asFinder(),
    lookups.appPorts(),
    lookups.networks(),
  ]);
  return {
    names: {
      asName: asFinder.nameOf,
      applicationName: (name) => appPorts.allRules.find((rule) => rule.name === name)?.description,
      networkName: (address) => networks?.lookUp(address),
      applications: appPorts.allNames,
    },
    // AS names are the bundled ones, whichever routes are used.
    credits: describeLookups({ countries: files.countries }).flatMap(({ attribution, url }) =>
      attribution === undefined ? [] : { text: attribution, url },
    ),
  };
}

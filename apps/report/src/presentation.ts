import type { Log } from '@coral/base';
import { describeLookups, openLookups, type LookupFiles } from '@coral/geodata';
import type { Report } from '@coral/report';

/** The names that a report shows, and the credit that their data asks for. */
export async function presentation(
  files: LookupFiles,
  log: Log,
  lookups = openLookups({ ports: files.ports, log }),
): Promise<Required<Pick<Report, 'names' | 'credits'>>> {
  const [asFinder, appPorts] = await Promise.all([lookups.asFinder(), lookups.appPorts()]);
  return {
    names: {
      asName: asFinder.nameOf,
      applicationName: (name) => appPorts.getRule(name)?.description,
      applications: appPorts.names,
    },
    // AS names are the bundled ones, whichever routes are used.
    credits: describeLookups({ countries: files.countries }).flatMap(({ attribution, url }) =>
      attribution === undefined ? [] : { text: attribution, url },
    ),
  };
}

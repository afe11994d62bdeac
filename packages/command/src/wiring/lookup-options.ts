import type { Options } from '../command.ts';

/** Their keys are those that `openLookups` of @coral/geodata takes. */
export const LOOKUP_OPTIONS = {
  routes: {
    short: 'R',
    long: 'routes',
    value: 'FILE',
    help: 'find ASes in this pfx2as, MRT, Cisco or mmdb file (default: the bundled data)',
  },
  countries: {
    long: 'countries',
    value: 'FILE',
    help: 'find countries in this mmdb or RIR delegation file (default: the bundled data)',
  },
  ports: {
    short: 'P',
    long: 'ports',
    value: 'FILE',
    help: 'name applications by this rule file (default: the built-in rules)',
  },
} as const satisfies Options;

export const NAMES_OPTION = { names: { short: 'a', help: 'print host names in place of addresses' } } as const;

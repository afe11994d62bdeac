// Private, multicast and other special addresses have no AS or country, and are stored under their kind instead.
import type { Lookups } from '@coral/table';

type Finder = NonNullable<Lookups['asFinder' | 'countries']>;
type Search = Required<Pick<Finder, 'find' | 'findAll'>>;

/** The kinds follow the finder's own labels, and take the addresses to which it gives the first. */
function searchWithKinds(finder: Finder, special: NonNullable<Finder['special']>, ownLabels: number): Search {
  const placeOfKind: Finder['find'] = (key, at, family) => {
    const kind = special.find(key, at, family);
    return kind === 0 ? 0 : ownLabels + kind - 1;
  };
  return {
    find: (key, at, family) => finder.find(key, at, family) || placeOfKind(key, at, family),
    findAll(keys, first, stride, family, places) {
      if (finder.findAll) finder.findAll(keys, first, stride, family, places);
      else for (let n = 0; n < places.length; n++) places[n] = finder.find(keys, first + n * stride, family);
      for (let n = 0; n < places.length; n++) places[n] ||= placeOfKind(keys, first + n * stride, family);
    },
  };
}

/** A list of origins is too long to copy for each interval. */
const extended = new WeakMap<readonly string[], readonly string[]>();

function labelsWithKinds(own: readonly string[], special: NonNullable<Finder['special']>): readonly string[] {
  const labels = extended.get(own) ?? [...own, ...special.labels.slice(1)];
  extended.set(own, labels);
  return labels;
}

function asFinderWithKinds(finder: Lookups['asFinder']): Lookups['asFinder'] {
  if (!finder?.special) return finder;
  return {
    ...searchWithKinds(finder, finder.special, finder.origins.length),
    isDefault: finder.isDefault,
    origins: labelsWithKinds(finder.origins, finder.special),
    prefixLength: (key, at, family) => finder.prefixLength(key, at, family),
  };
}

function countriesWithKinds(finder: Lookups['countries']): Lookups['countries'] {
  if (!finder?.special) return finder;
  return {
    ...searchWithKinds(finder, finder.special, finder.codes.length),
    isDefault: finder.isDefault,
    codes: labelsWithKinds(finder.codes, finder.special),
  };
}

/** Tables by prefix keep AS 0: there 0.0.0.0/0 stands for all that has no route, and not for its first address. */
export function withSpecialKeys(lookups: Lookups, hasPrefixes: boolean): Lookups {
  return {
    ...lookups,
    asFinder: hasPrefixes ? lookups.asFinder : asFinderWithKinds(lookups.asFinder),
    countries: countriesWithKinds(lookups.countries),
  };
}

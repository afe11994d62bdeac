// Country outlines: Natural Earth (public domain), as packed by world-atlas.
import { createRequire } from 'node:module';
import type { ExtendedFeature, GeoPath } from 'd3-geo';

export const [MAP_WIDTH, MAP_HEIGHT] = [1000, 450];
/** Cuts the map in the Bering Strait, so that Russia stays whole. */
const CENTRAL_MERIDIAN = 11;

interface Country {
  /** ISO 3166 letters, or nothing for a territory without them. */
  readonly code: string | undefined;
  readonly feature: ExtendedFeature;
}

export interface World {
  readonly outlines: readonly { readonly code: string | undefined; readonly path: string }[];
  /** Where to put a dot for a country that is too small to have an outline, such as Singapore. */
  placeOf(code: string): [number, number] | undefined;
}

let world: Promise<World> | undefined;

function countries(scale: '110m' | '50m'): Country[] {
  const load = createRequire(import.meta.url);
  const atlas = load(`world-atlas/countries-${scale}.json`) as { objects: { countries: unknown } };
  const topojson = load('topojson-client') as {
    feature(atlas: unknown, object: unknown): { features: ExtendedFeature[] };
  };
  return topojson.feature(atlas, atlas.objects.countries).features.flatMap((feature) => {
    const { id, properties } = feature;
    // A locale's region is normalized from the numeric code to the letters.
    const code = id ? new Intl.Locale(`und-${id}`).region : properties?.name === 'Kosovo' ? 'XK' : undefined;
    return code === 'AQ' ? [] : [{ code, feature }];
  });
}

function drawWorld(all: readonly Country[], path: GeoPath): World {
  let detailed: Country[] | undefined;
  return {
    outlines: all.map(({ code, feature }) => ({ code, path: path(feature) ?? '' })),
    placeOf(code) {
      const country = (detailed ??= countries('50m')).find((each) => each.code === code);
      return country && path.centroid(country.feature);
    },
  };
}

/** In the Equal Earth projection, so that area does not mislead. */
export function loadWorld(): Promise<World> {
  return (world ??= import('d3-geo').then(({ geoEqualEarth, geoPath }) => {
    const all = countries('110m');
    const land = { type: 'FeatureCollection' as const, features: all.map(({ feature }) => feature) };
    const projection = geoEqualEarth().rotate([-CENTRAL_MERIDIAN, 0]).fitSize([MAP_WIDTH, MAP_HEIGHT], land);
    return drawWorld(all, geoPath(projection).digits(1));
  }));
}

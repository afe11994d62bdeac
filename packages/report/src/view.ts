// Everything that a page shows is decided by its query string.
import { usageError } from '@coral/base/internal';
import { DIMENSIONS, type Dimension } from '@coral/store';
import { AXES, drawingsOf, GRAPH_TYPES, type Axis, type GraphType, type Report } from './report.ts';
import { parseSpan, parseTimeIn, ZONE_EXAMPLE } from './time.ts';
import { UNITS, type Unit } from './units.ts';
import { findZone, UTC } from './zone.ts';

const PAGES = ['overview', 'series', 'top', 'sankey', 'map', 'grid', 'entry'] as const;
export type PageName = (typeof PAGES)[number];

const MAX_TOP = 1000;

export interface View {
  readonly page: PageName;
  readonly by: Dimension;
  readonly key?: string;
  readonly counter: Unit;
  /** Absent for all together. */
  readonly monitor?: string;
  /** `all`, or a length that ends at the newest data. `from` and `to` override it. */
  readonly range: string;
  readonly from?: number;
  readonly to?: number;
  /** The range is that of all monitors, so that it is the same for each. No address says this. */
  readonly sharesRange?: boolean;
  readonly zone: string;
  readonly compare: boolean;
  readonly top: number;
  readonly style?: string;
  readonly rows?: Axis;
  readonly columns?: Axis;
  readonly type?: GraphType;
}

/** In the order in which an address has them. */
export const VIEW_PARAMETERS = [
  'page',
  'by',
  'key',
  'counter',
  'monitor',
  'range',
  'from',
  'to',
  'zone',
  'compare',
  'top',
  'style',
  'rows',
  'columns',
  'type',
] as const;

/** The dimensions that each page can show; the first is its default. */
export function dimensionsOf(page: PageName): readonly Dimension[] {
  if (page === 'sankey') return ['as_pair', 'country_pair'];
  if (page === 'map') return ['src_country', 'dst_country'];
  return page === 'overview' ? ['application'] : ['application', ...DIMENSIONS.filter((by) => by !== 'application')];
}

export function homeView(report: Report): View {
  const [counter] = report.choices?.counters ?? UNITS;
  const page = drawingsOf(report) ? 'grid' : 'overview';
  const { monitor, range = 'all', zone = UTC } = report;
  return { page, by: 'application', counter, monitor, range, zone, compare: false, top: 20 };
}

/** Drops what the view's page has no use for, so that one page has one address. */
export function normalize(view: View): View {
  const { page } = view;
  const dimensions = dimensionsOf(page);
  const kindred = dimensions.find((by) => by.includes('country') === view.by.includes('country'));
  return {
    ...view,
    by: dimensions.includes(view.by) ? view.by : (kindred ?? dimensions[0]),
    ...(page !== 'entry' && { key: undefined }),
    ...(page !== 'grid' && { style: undefined, rows: undefined, columns: undefined, type: undefined }),
  };
}

/** The fields in which a view differs from the report's first page. */
export function viewParameters(view: View, report: Report): [string, string][] {
  const home = { ...homeView(report), by: dimensionsOf(view.page)[0] };
  const range = view.from === undefined && view.to === undefined ? view.range : home.range;
  return VIEW_PARAMETERS.flatMap((name): [string, string][] => {
    const value = name === 'range' ? range : view[name];
    return value === undefined || value === home[name] ? [] : [[name, value === true ? '1' : String(value)]];
  });
}

/** Reads one parameter. An empty one, as a form sends, is absent. */
function parameter<Value>(
  query: URLSearchParams,
  name: string,
  expected: string,
  parse: (text: string) => Value | undefined,
): Value | undefined {
  const text = query.get(name)?.trim();
  if (!text) return undefined;
  const value = parse(text);
  if (value === undefined) throw usageError(`${name}=${text.slice(0, 80)}: expected ${expected}`);
  return value;
}

export function countParameter(query: URLSearchParams, name: string, max: number): number | undefined {
  return parameter(query, name, `a whole number from 1 to ${max}`, (text) =>
    /^[1-9]\d*$/.test(text) && Number(text) <= max ? Number(text) : undefined,
  );
}

export function parseView(query: URLSearchParams, report: Report): View {
  const oneOf = <Word extends string>(name: string, words: readonly Word[]): Word | undefined =>
    parameter(query, name, `one of ${words.join(', ')}`, (text) => words.find((word) => word === text.toLowerCase()));
  const zone = parameter(query, 'zone', ZONE_EXAMPLE, findZone);
  // Not in the report's own zone, so that an address keeps its meaning when that is changed.
  const instant = (name: 'from' | 'to'): number | undefined =>
    parameter(query, name, 'seconds since 1970 or a time from then on, such as 2026-01-06T14:30', (text) =>
      parseTimeIn(text, zone ?? UTC, name === 'from' ? 'first' : 'last'),
    );
  const home = homeView(report);
  const page = oneOf('page', PAGES) ?? home.page;
  const counter = oneOf('counter', [...UNITS, 'bytes']) ?? home.counter;
  const view: View = {
    page,
    by: oneOf('by', page === 'overview' ? DIMENSIONS : dimensionsOf(page)) ?? dimensionsOf(page)[0],
    key: query.get('key') ?? undefined,
    counter: counter === 'bytes' ? 'bits' : counter,
    monitor: report.monitor ?? (query.get('monitor') || undefined),
    range:
      parameter(query, 'range', 'all or a length, such as 6h, 30d or 1y', (text) =>
        text === 'all' || parseSpan(text) ? text : undefined,
      ) ?? home.range,
    from: instant('from'),
    to: instant('to'),
    zone: zone ?? home.zone,
    compare: oneOf('compare', ['0', '1']) === '1',
    top: countParameter(query, 'top', MAX_TOP) ?? home.top,
    style: query.get('style') || undefined,
    rows: oneOf('rows', AXES),
    columns: oneOf('columns', AXES),
    type: oneOf('type', GRAPH_TYPES),
  };
  if ((view.from ?? 0) >= (view.to ?? Infinity)) throw usageError('expected "from" to be earlier than "to"');
  if (page === 'entry' && !view.key) throw usageError('page=entry: expected a key too, such as key=HTTPS');
  return view;
}

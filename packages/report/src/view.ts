// Everything that a page shows is decided by its query string.
import { usageError } from '@coral/base/internal';
import { parseFilter } from '@coral/query';
import { checkQuery } from '@coral/query/internal';
import { DIMENSIONS, type Dimension } from '@coral/store';
import { monthAt, monthRange, parseMonth } from './billing/month.ts';
import { isDimension, parseBreakdown, partsOf, type Breakdown } from './explore/breakdown.ts';
import { allOf } from './explore/narrowing.ts';
import { AXES, drawingsOf, GRAPH_TYPES, type Axis, type GraphType, type Report } from './report.ts';
import { parseSpan, parseTimeIn, ZONE_EXAMPLE } from './time.ts';
import { UNITS, type Unit } from './units.ts';
import { findZone, UTC } from './zone.ts';

const PAGES = [
  'overview',
  'series',
  'top',
  'sankey',
  'map',
  'grid',
  'distributions',
  'flows',
  'changes',
  'interfaces',
  'exporters',
  'statement',
  'alerts',
  'entry',
] as const;
export type PageName = (typeof PAGES)[number];

const MAX_TOP = 1000;
const MAX_OFFSET = 100_000;
/** It stands in every link of a page, and servers refuse a long address. */
const MAX_FILTER = 4000;

export interface View {
  readonly page: PageName;
  readonly by: Breakdown;
  /** An entry's, or the id of an alert. */
  readonly key?: string;
  /** A filter whose parts `and` joins. */
  readonly where?: string;
  readonly counter: Unit;
  /** Absent for all together. */
  readonly monitor?: string;
  /** `all`, or a length that ends at the newest data. `from` and `to` override it. */
  readonly range: string;
  readonly from?: number;
  readonly to?: number;
  /** A statement's, such as `2026-11`. Without it, that of the newest data. */
  readonly month?: string;
  /** The range is that of all monitors, so that it is the same for each. No address says this. */
  readonly sharesRange?: boolean;
  readonly zone: string;
  readonly compare: boolean;
  readonly top: number;
  /** For the list of flows: the field whose greatest come first, and how many are passed over. */
  readonly sort?: string;
  readonly offset?: number;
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
  'where',
  'counter',
  'monitor',
  'range',
  'from',
  'to',
  'month',
  'zone',
  'compare',
  'top',
  'sort',
  'offset',
  'style',
  'rows',
  'columns',
  'type',
] as const;

const TAKES_ANY: readonly PageName[] = ['series', 'top', 'distributions', 'changes', 'entry'];

export function canShow(page: PageName, by: Breakdown): boolean {
  if (page === 'sankey') return partsOf(by).length > 1;
  return TAKES_ANY.includes(page) || (isDimension(by) && dimensionsOf(page).includes(by));
}

/** The dimensions that each page offers; the first is its default. */
export function dimensionsOf(page: PageName): readonly Dimension[] {
  if (page === 'sankey') return ['as_pair', 'country_pair'];
  if (page === 'distributions') return ['src_address', ...DIMENSIONS.filter((by) => by !== 'src_address')];
  if (page === 'map') return ['src_country', 'dst_country'];
  return !TAKES_ANY.includes(page) && page !== 'grid'
    ? ['application']
    : ['application', ...DIMENSIONS.filter((by) => by !== 'application')];
}

export function homeView(report: Report): View {
  const [counter] = report.choices?.counters ?? UNITS;
  const page = drawingsOf(report) ? 'grid' : 'overview';
  const { monitor, range = 'all', zone = UTC } = report;
  return { page, by: 'application', counter, monitor, range, zone, compare: false, top: 20 };
}

/** A statement is of the month in which a span begins. */
function ofMonth({ month, from, zone }: View): Partial<View> {
  return {
    month: month ?? (from === undefined ? undefined : monthAt(from, zone)),
    from: undefined,
    to: undefined,
    compare: false,
  };
}

/** Drops what the view's page has no use for, so that one page has one address. */
export function normalize(view: View): View {
  const { page } = view;
  const dimensions = dimensionsOf(page);
  const kindred = dimensions.find((by) => by.includes('country') === view.by.includes('country'));
  return {
    ...view,
    by: canShow(page, view.by) ? view.by : (kindred ?? dimensions[0]),
    ...(page === 'statement' ? ofMonth(view) : { month: undefined }),
    ...(page !== 'entry' && page !== 'alerts' && { key: undefined }),
    ...(page === 'alerts' && { key: view.key || undefined, where: undefined, compare: false }),
    ...(page === 'distributions' && { compare: false }),
    ...(page !== 'flows' && { sort: undefined, offset: undefined }),
    ...(page !== 'grid' && { style: undefined, rows: undefined, columns: undefined, type: undefined }),
  };
}

/** The fields in which a view differs from the report's first page. */
export function viewParameters(view: View, report: Report): [string, string][] {
  const home = { ...homeView(report), by: dimensionsOf(view.page)[0] };
  const range = (view.from ?? view.to ?? view.month) === undefined ? view.range : home.range;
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

function readBreakdown(query: URLSearchParams, page: PageName): Breakdown {
  const text = query.get('by')?.trim();
  if (!text) return dimensionsOf(page)[0];
  try {
    const by = parseBreakdown(text);
    // The pages that show no breakdown take any, so that one query string serves them and the API.
    if (canShow(page, by) || dimensionsOf(page).length === 1) return by;
    throw usageError(
      page === 'sankey' ? 'expected two to four fields' : `expected one of ${dimensionsOf(page).join(', ')}`,
    );
  } catch (error) {
    throw usageError(`by=${text.slice(0, 80)}: ${(error as Error).message}`);
  }
}

/** Several are joined by `and`, which is how the filter box adds one. */
function readFilter(query: URLSearchParams): string | undefined {
  const texts = query.getAll('where');
  if (texts.join(' and ').length > MAX_FILTER) throw usageError(`a report's filter may have ${MAX_FILTER} characters`);
  for (const text of texts) parseFilter(text);
  const where = allOf(...texts);
  parseFilter(where ?? '');
  return where;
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
  const month = parameter(query, 'month', 'a month, such as 2026-11', parseMonth);
  if (month && (query.get('from') || query.get('to'))) throw usageError('expected either "month" or "from" and "to"');
  const view: View = {
    page,
    by: readBreakdown(query, page),
    where: readFilter(query),
    key: query.get('key') ?? undefined,
    counter: counter === 'bytes' ? 'bits' : counter,
    monitor: report.monitor ?? (query.get('monitor') || undefined),
    range:
      parameter(query, 'range', 'all or a length, such as 6h, 30d or 1y', (text) =>
        text === 'all' || parseSpan(text) ? text : undefined,
      ) ?? home.range,
    from: instant('from'),
    to: instant('to'),
    ...(month && { month, ...monthRange(month, zone ?? home.zone) }),
    zone: zone ?? home.zone,
    compare: oneOf('compare', ['0', '1']) === '1',
    top: countParameter(query, 'top', MAX_TOP) ?? home.top,
    sort: query.get('sort') ? checkQuery({ sort: query.get('sort')! }).sort : undefined,
    offset: query.get('offset') === '0' ? undefined : countParameter(query, 'offset', MAX_OFFSET),
    style: query.get('style') || undefined,
    rows: oneOf('rows', AXES),
    columns: oneOf('columns', AXES),
    type: oneOf('type', GRAPH_TYPES),
  };
  if ((view.from ?? 0) >= (view.to ?? Infinity)) throw usageError('expected "from" to be earlier than "to"');
  if (view.sort?.startsWith('distinct_')) throw usageError('sort: expected a number or a time of a flow');
  if (view.where !== undefined && drawingsOf(report))
    throw usageError('where: graphs that were drawn beforehand cannot be filtered');
  if (page === 'entry' && !view.key) throw usageError('page=entry: expected a key too, such as key=HTTPS');
  return view;
}

export { AsFinder, NO_ROUTE } from './as-finder.ts';
export { loadRoutes, readBgpDump, type RouteOptions } from './load.ts';
export { RouteTally, type OriginStyle, type Route } from './route-tally.ts';

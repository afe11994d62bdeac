import { CoralError, type Log } from '@coral/base';
import { silentLog } from '@coral/base/internal';
import type { Context } from 'hono';
import { Answers } from '../answers.ts';
import { ASSETS } from '../assets/files.ts';
import { NoAnswer } from '../explore/flow-answers.ts';
import { GRAPH_FILE } from '../graph-file.ts';
import type { Site } from '../page.ts';
import { exportersOf } from '../pages/exporters.ts';
import { CONTENT_POLICY, errorDocument } from '../pages/frame.ts';
import { tokenPage } from '../pages/token.ts';
import { drawingsOf, type Report } from '../report.ts';
import { interfaceMetrics } from '../routers/interface-metrics.ts';
import { parseView, viewParameters, type View } from '../view.ts';
import { digest, isKnownHost, isToken, tokensInQuery, type Access } from './access.ts';
import { metricsOfAlerts } from './alert-api.ts';
import { chosenMonitors, ENDPOINTS } from './api.ts';
import { Download } from './download-name.ts';
import { HEALTH_PATH, healthOf } from './health.ts';
import { metricsText } from './metrics.ts';
import { pageResponse } from './page-response.ts';
import { checkParameters } from './parameters.ts';

const HEADERS = {
  'Content-Security-Policy': `${CONTENT_POLICY}; frame-ancestors 'none'`,
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Cache-Control': 'no-store',
};
/** A graph's style stands inside it. */
const IMAGE_POLICY = "default-src 'none'; style-src 'unsafe-inline'; sandbox";
const IMAGE_HEADERS = { 'Content-Type': 'image/svg+xml', 'Content-Security-Policy': IMAGE_POLICY };
const NO_TOKEN = 'This report needs its token: add ?token=TOKEN to the address, or send it as a bearer token.\n';
const WRONG_TOKEN = "That is not this report's token.\n";
const FAULTS = {
  400: 'That cannot be shown',
  404: 'No such page',
  422: 'That cannot be answered',
  500: 'The report failed',
  503: 'The store failed',
};

/** Who may see the report, and the path at which it is served. */
export interface HandlerOptions extends Access {
  /** The path at which the report stands, with a slash at the end, where relative links would not do. */
  readonly root?: string;
  /** Takes the failures that are not the visitor's. */
  readonly log?: Log;
}

/** A function that answers a web request. */
export type Handler = (request: Request) => Response | Promise<Response>;

function servedSite(report: Report, root: string): Site {
  const query = (view: View): string => String(new URLSearchParams(viewParameters(view, report)));
  return {
    isServed: true,
    root,
    pageUrl: (view) => `${root || './'}?${query(view)}`.replace(/\?$/, ''),
    csvUrl: (kind, view) => {
      const top = kind === 'top' ? view.top : 20;
      return `${root}api/${kind}.csv?${query({ ...view, page: 'overview', compare: false, top, offset: undefined })}`;
    },
    fileUrl: ({ name, of }, view) => `${root}api/${name}?${query(view)}${of ? `&of=${of}` : ''}`,
  };
}

/** The whole site as a function from a Request to a Response, for any server that speaks those. */
export async function reportHandler(report: Report, options: HandlerOptions = {}): Promise<Handler> {
  const [{ Hono }, { getCookie, setCookie }] = await Promise.all([import('hono'), import('hono/cookie')]);
  const { token, hosts, root = '', log = silentLog } = options;
  const site = servedSite(report, root);
  const queryOf = (c: Context): URLSearchParams => new URL(c.req.url).searchParams;
  const fail = (c: Context, status: keyof typeof FAULTS, error: string): Response => {
    if (c.req.path.startsWith('/api/')) return c.json({ error }, status);
    return c.req.path === '/'
      ? c.html(errorDocument(site, FAULTS[status], error), status)
      : c.text(`${error}\n`, status);
  };
  // The cause may name paths and servers, which are not a visitor's business.
  const logFailure = (error: unknown): void =>
    log.warn(
      error instanceof CoralError ? error.message : `internal error; please report it\n${(error as Error).stack}`,
    );
  const app = new Hono();

  app.use(async (c, next) => {
    for (const [name, value] of Object.entries(HEADERS)) c.header(name, value);
    if (!isKnownHost(c.req.header('Host') ?? new URL(c.req.url).host, hosts)) {
      return c.text(
        'This report does not answer to that host name. Use its address, or add the name to its hosts.\n',
        403,
      );
    }
    if (!['GET', 'HEAD'].includes(c.req.method)) return c.text('Expected GET.\n', 405, { Allow: 'GET, HEAD' });
    if (token === undefined) return next();
    // Cookies do not tell ports apart, so each token has a cookie of its own.
    const cookie = `coral-${digest(`name ${token}`).slice(0, 4)}`;
    const query = queryOf(c);
    const inUrl = tokensInQuery(new URL(c.req.url).search);
    const isInUrl = inUrl.some((given) => isToken(given, token));
    if (isInUrl && c.req.path === '/') {
      setCookie(c, cookie, token, { httpOnly: true, sameSite: 'Lax', path: root.slice(0, -1) || '/' });
      query.delete('token');
      return c.redirect(`${root || './'}${query.size > 0 ? `?${query}` : ''}`, 303);
    }
    const bearer = /^Bearer +(.+)$/i.exec(c.req.header('Authorization') ?? '')?.[1];
    if (isInUrl || isToken(bearer, token) || isToken(getCookie(c, cookie), token)) return next();
    if (c.req.path === HEALTH_PATH) return c.text(...healthOf(report, false));
    const isWrong = inUrl.length > 0 || bearer !== undefined;
    c.header('WWW-Authenticate', 'Bearer');
    if (c.req.path !== '/') return c.text(isWrong ? WRONG_TOKEN : NO_TOKEN, 401);
    const { html, policy } = tokenPage(query, isWrong);
    return c.html(html, 401, { 'Content-Security-Policy': `${policy}; frame-ancestors 'none'` });
  });

  app.get('/', async (c) => {
    const answer = await pageResponse(site, report, queryOf(c), { signal: c.req.raw.signal, onFailure: logFailure });
    if ('location' in answer) return c.redirect(answer.location, 303);
    return c.body(answer.body as string, answer.status, { 'Content-Type': 'text/html; charset=UTF-8' });
  });
  app.get(HEALTH_PATH, (c) => c.text(...healthOf(report, true)));
  app.get('/metrics', async (c) => {
    const query = queryOf(c);
    checkParameters(query, report, false);
    const [answers, view] = [await Answers.open(report, c.req.raw.signal), parseView(query, report)];
    const monitors = await chosenMonitors(answers, view);
    const text =
      metricsText(monitors, exportersOf(answers, view.monitor)) +
      (await interfaceMetrics(answers, monitors, view.where)) +
      (await metricsOfAlerts(answers, view));
    return c.body(text, 200, { 'Content-Type': 'text/plain; version=0.0.4; charset=utf-8' });
  });
  app.get('/graph', (c) => {
    const { monitor = '', file = '' } = c.req.query();
    const svg = GRAPH_FILE.test(file) ? drawingsOf(report)?.read(monitor, file) : undefined;
    if (svg === undefined) return c.notFound();
    return c.body(svg, 200, IMAGE_HEADERS);
  });
  for (const [name, endpoint] of Object.entries(ENDPOINTS)) {
    app.get(`/api/${name}`, async (c) => {
      const query = queryOf(c);
      checkParameters(query, report, endpoint.takesKeys, endpoint.parameters);
      const view = parseView(query, report);
      const answer = await endpoint.answer({ answers: await Answers.open(report, c.req.raw.signal), view, query });
      if (!(answer instanceof Download)) return c.json(answer);
      const disposition = `attachment; filename="${answer.name}"`;
      const kind = answer.name.endsWith('.svg') ? IMAGE_HEADERS : { 'Content-Type': 'text/csv; charset=utf-8' };
      return c.body(answer.text, 200, { ...kind, 'Content-Disposition': disposition });
    });
  }
  for (const { name, type, text } of ASSETS) {
    app.get(`/${name}`, (c) => c.body(text, 200, { 'Content-Type': type, 'Cache-Control': 'private, max-age=600' }));
  }
  app.notFound((c) => fail(c, 404, 'The report has no such page.'));
  app.onError((error, c) => {
    if (error instanceof NoAnswer) return fail(c, 422, error.message);
    if (error instanceof CoralError && ['CORAL_USAGE', 'CORAL_LIMIT'].includes(error.code))
      return fail(c, 400, error.message);
    if (!c.req.raw.signal.aborted) logFailure(error);
    return fail(c, error instanceof CoralError ? 503 : 500, 'The server’s log has the cause.');
  });
  return (request) => app.fetch(request);
}

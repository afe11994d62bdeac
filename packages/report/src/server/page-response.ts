import { CoralError } from '@coral/base';
import { usageError } from '@coral/base/internal';
import { Answers } from '../answers.ts';
import { search } from '../explore/search.ts';
import { FORMER, readView, type Mistake } from '../forms.ts';
import { resolveKey } from '../keys.ts';
import { LatePanels } from '../late-panels.ts';
import type { Site } from '../page.ts';
import { renderPage } from '../pages/document.ts';
import { notice, PAGE_END } from '../pages/frame.ts';
import type { Report } from '../report.ts';
import { normalize } from '../view.ts';

/** A filter stands in each link of each row, and a list of flows has some forty links to a row. */
const MAX_ROWS_TIMES_FILTER = 400_000;

type PageResponse =
  { readonly location: string } | { readonly status: 200 | 400; readonly body: string | ReadableStream<Uint8Array> };

interface Visit {
  /** The reader has left. */
  readonly signal: AbortSignal;
  onFailure(error: unknown): void;
}

function streamOf(start: string, late: LatePanels, leave: AbortController): ReadableStream<Uint8Array> {
  const panels = late.inTurn();
  return new ReadableStream({
    start: (stream) => stream.enqueue(Buffer.from(start.slice(0, -PAGE_END.length))),
    async pull(stream) {
      const { value, done } = await panels.next();
      if (leave.signal.aborted) return;
      stream.enqueue(Buffer.from(done ? PAGE_END : value.text));
      if (done) stream.close();
    },
    cancel: () => leave.abort(),
  });
}

/** A page, or where a form leads. */
export async function pageResponse(
  site: Site,
  report: Report,
  query: URLSearchParams,
  visit: Visit,
): Promise<PageResponse> {
  const read = readView(query, report);
  const [{ view }, sought] = [read, query.get('search')?.trim()];
  let { mistake }: { mistake?: Mistake } = read;
  // A form's address has more in it than the view's own.
  if (query.has(FORMER) && !mistake && !sought) return { location: site.pageUrl(normalize(view))! };
  const mostRows = Math.floor(MAX_ROWS_TIMES_FILTER / (view.where?.length ?? 1));
  if (view.top > mostRows)
    throw usageError(`top=${view.top}: with so long a filter, a page has at most ${mostRows} rows; CSV has more`);
  const leave = new AbortController();
  visit.signal.addEventListener('abort', () => leave.abort(), { once: true });
  const answers = await Answers.open(report, leave.signal);
  try {
    if (sought && !mistake) return { location: site.pageUrl(normalize(await search(answers, view, sought)))! };
  } catch (error) {
    if (!(error instanceof CoralError && error.code === 'CORAL_USAGE')) throw error;
    mistake = { form: 'search', message: error.message, typed: query };
  }
  const hasEntry = view.page === 'entry' && answers.monitors.length > 0;
  const key = hasEntry ? await resolveKey(answers, view.by, view.key ?? '') : view.key;
  const late = new LatePanels((error) => {
    if (!leave.signal.aborted) visit.onFailure(error);
    return notice('This part failed', 'The server’s log has the cause.');
  });
  const html = await renderPage(site, answers, { ...view, key }, { mistake, late }).catch((error: unknown) => {
    leave.abort();
    throw error;
  });
  return { status: mistake ? 400 : 200, body: late.isEmpty ? html : streamOf(html, late, leave) };
}

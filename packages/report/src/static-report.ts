import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CoralError } from '@coral/base';
import { ioError } from '@coral/base/internal';
import { Answers } from './answers.ts';
import { ASSETS } from './assets/files.ts';
import { statementCsv, statementOf } from './billing/statement.ts';
import { viewCsv } from './csv.ts';
import { distributionFile, type DistributionFile } from './distribution-files.ts';
import { isDimension } from './explore/breakdown.ts';
import { OutputFolder } from './output-folder.ts';
import type { Download, Site } from './page.ts';
import { renderPage } from './pages/document.ts';
import { endsOf } from './pages/entry-context.ts';
import type { Report } from './report.ts';
import { homeView, viewParameters, type PageName, type View } from './view.ts';

const REWRITE_MS = 60_000;
/** The end of every name that we make up, by which stale files are told from a user's own. */
const OWN_FILE = /^[a-z_-]+\.[0-9a-f]{12}\.(html|csv|svg)$/;
const SERVED_ONLY: readonly PageName[] = ['flows', 'changes'];
/** These are written for one counter and one range. */
const WRITTEN_ONCE: readonly PageName[] = ['interfaces', 'exporters', 'statement'];
const INDEX = { name: 'index.html', mark: '</svg>Coral</span>' };

/** Finds its pages by following their links, and gives a link only where it will have the page. */
class Folder implements Site {
  readonly isServed = false;
  readonly root = '';
  readonly pages = new Map<string, View>();
  readonly entries = new Map<string, View>();
  readonly downloads = new Map<string, [Exclude<Download, 'flows'>, View]>();
  readonly files = new Map<string, [DistributionFile, View]>();
  readonly #hashes = new Map<string, string>();
  readonly #report: Report;
  readonly #home: View;

  constructor(report: Report) {
    this.#report = report;
    this.#home = homeView(report);
    this.pageUrl(this.#home);
  }

  pageUrl(asked: View): string | undefined {
    const { counter, range, top, by } = this.#home;
    const needsServer = asked.where !== undefined || !isDimension(asked.by) || SERVED_ONLY.includes(asked.page);
    if (needsServer || asked.compare || asked.top !== top) return undefined;
    // An entry has one page for all that is stored, and one for each burst in which it is listed.
    const once = WRITTEN_ONCE.includes(asked.page) && { counter, range, from: undefined, to: undefined };
    const view = asked.page === 'entry' ? { ...asked, counter, range: 'all' } : { ...asked, ...once };
    const isAsAtHome = view.counter === counter && view.range === range && view.from === undefined;
    if (view.page === 'distributions' && !(isAsAtHome && view.by === 'src_address')) return undefined;
    if (view.page === 'grid') {
      // The grid has either another arrangement or another counter and range, not every combination.
      const isArranged = (view.rows ?? view.columns ?? view.style) !== undefined;
      if (view.by !== by || view.type || (isArranged && !isAsAtHome)) return undefined;
    }
    const name = this.#name(view.page, view, 'html');
    (view.page === 'entry' ? this.entries : this.pages).set(name, view);
    return name;
  }

  knownUrl(asked: View): string | undefined {
    const name = this.#name('entry', { ...asked, counter: this.#home.counter, range: 'all' }, 'html');
    return this.entries.has(name) ? name : undefined;
  }

  csvUrl(kind: Download, view: View): string | undefined {
    if (view.page === 'entry' || kind === 'flows') return undefined;
    const name = this.#name(kind, kind === 'percentile' ? view : { ...view, page: kind }, 'csv');
    this.downloads.set(name, [kind, view]);
    return name;
  }

  fileUrl(file: DistributionFile, view: View): string {
    const [kind, extension] = file.name.split('.');
    const name = this.#name(kind, view, extension, file.of);
    this.files.set(name, [file, view]);
    return name;
  }

  /** Names come from a hash, so that no key or monitor reaches a path. */
  #name(kind: string, view: View, extension: string, subject = `${view.by}-${view.counter}`): string {
    const parameters = viewParameters(view, this.#report);
    if (parameters.length === 0) return 'index.html';
    const text = JSON.stringify(parameters);
    const hash = this.#hashes.get(text) ?? createHash('sha256').update(text).digest('hex').slice(0, 12);
    this.#hashes.set(text, hash);
    return `${kind}-${subject}.${hash}.${extension}`;
  }
}

/** Refuses a folder in which a report would replace a file that no report wrote. */
export function checkReportFolder(directory: string): void {
  const isForeign = ({ name, mark }: typeof INDEX): boolean => {
    const path = join(directory, name);
    try {
      const text = existsSync(path) ? readFileSync(path, 'latin1') : '';
      return text !== '' && !text.includes(mark);
    } catch (error) {
      throw ioError(path, 'read', error);
    }
  };
  const names = [INDEX, ...ASSETS].filter(isForeign).map(({ name }) => name);
  if (names.length === 0) return;
  const problem = `the report would replace ${names.join(' and ')}, which Coral did not write`;
  throw new CoralError('CORAL_IO', `${directory}: ${problem}; choose another folder`);
}

/** Writes a report that needs no server: `index.html`, and beside it all that it links to. */
export async function writeReport(report: Report, directory: string): Promise<void> {
  checkReportFolder(directory);
  const answers = await Answers.open(report);
  const folder = new Folder(report);
  const output = new OutputFolder(directory);

  let index = '';
  const visit = async (pages: Iterable<[string, View]>): Promise<void> => {
    for (const [name, view] of pages) {
      const text = await renderPage(folder, answers, view);
      if (name === 'index.html') index = text;
      else output.save(name, text);
    }
  };
  // Iterating over a Map reaches what is added meanwhile.
  await visit(folder.pages);
  const known = folder.pages.size;
  const groups = new Map<string, View[]>();
  for (const view of folder.entries.values()) {
    const group = JSON.stringify([view.monitor, endsOf(view.by) ?? view.by, view.from, view.to]);
    groups.set(group, [...(groups.get(group) ?? []), view]);
  }
  for (const views of groups.values()) {
    // An entry's page shows it at both ends.
    const [keys, ends] = [[...new Set(views.map(({ key = '' }) => key))], endsOf(views[0].by)];
    await Promise.all(
      (ends ?? [views[0].by]).map((by) => answers.prepareEntries(answers.selection(views[0]), by, keys)),
    );
  }
  await visit(folder.entries);
  await visit([...folder.pages].slice(known));
  for (const [name, [kind, view]] of folder.downloads) {
    const text =
      kind === 'percentile' ? statementCsv(await statementOf(answers, view), view) : await viewCsv(answers, kind, view);
    output.save(name, text);
  }
  for (const [name, [file, view]] of folder.files)
    output.save(name, (await distributionFile(answers, view, file)).text);
  for (const { name, text } of ASSETS) output.save(name, text);
  output.save('index.html', index);
  output.removeStale(OWN_FILE);
}

/** Writes the report every minute while `growing` adds to its store, and once more when that has ended. */
export async function writeWhileGrowing(report: Report, directory: string, growing: Promise<void>): Promise<void> {
  const ended = new AbortController();
  const end = (): void => ended.abort();
  growing.then(end, end);
  for (;;) {
    await sleep(REWRITE_MS, undefined, { signal: ended.signal }).catch(() => {});
    if (ended.signal.aborted) break;
    await writeReport(report, directory);
  }
  await growing;
  await writeReport(report, directory);
}

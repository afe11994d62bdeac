import type { Alert } from '@coral/alert';
import type { Missing } from '@coral/store';
import type { Answers } from './answers.ts';
import type { DistributionFile } from './distribution-files.ts';
import { NoAnswer } from './explore/flow-answers.ts';
import type { Mistake } from './forms.ts';
import { markup, type Content } from './html.ts';
import type { LatePanels } from './late-panels.ts';
import { DEFAULT_CHOICES, type Choices, type MonitorDescription } from './report.ts';
import { normalize, type View } from './view.ts';

export type Download = 'top' | 'series' | 'flows' | 'percentile';

/** Where things are: on a server, or in a folder. */
export interface Site {
  /** It answers any query, so forms and zooming work. */
  readonly isServed: boolean;
  /** What stands before `style.css`. */
  readonly root: string;
  /** Undefined where the site has no such page. */
  pageUrl(view: View): string | undefined;
  /** The same without making a folder write that page. */
  knownUrl?(view: View): string | undefined;
  csvUrl(kind: Download, view: View): string | undefined;
  fileUrl(file: DistributionFile, view: View): string;
}

/** What a page has beside its view. */
export interface Circumstances {
  readonly description: MonitorDescription;
  /** All of the report's, with the open ones first and then the newest. Absent if they could not be read. */
  readonly alerts?: readonly Alert[];
  /** What the reader typed wrongly, where this page is the answer to that. */
  readonly mistake?: Mistake;
  /** Present where slow panels may follow the rest. */
  readonly late?: LatePanels;
}

/** One page while it is being made. */
export class Page {
  readonly site: Site;
  readonly answers: Answers;
  readonly view: View;
  /** The page that this is a part of, or else itself. */
  readonly whole: Page;
  /** What its answers lack. */
  readonly missing: Missing[];
  readonly #circumstances: Circumstances;

  constructor(site: Site, answers: Answers, view: View, circumstances: Circumstances, whole?: Page) {
    this.site = site;
    this.answers = answers;
    this.view = normalize(view);
    this.#circumstances = circumstances;
    this.whole = whole ?? this;
    this.missing = whole?.missing ?? [];
  }

  get alerts(): Circumstances['alerts'] {
    return this.#circumstances.alerts;
  }

  get mistake(): Mistake | undefined {
    return this.#circumstances.mistake;
  }

  /** Whether there is a server to ask, and a store that may answer. */
  get canFilter(): boolean {
    return this.site.isServed && this.answers.hasSeries;
  }

  noteMissing(missing: readonly Missing[] = []): void {
    this.missing.push(...missing);
  }

  /** A part that neither holds up the rest nor fails it. */
  panel(title: string, render: () => Promise<Content>): Promise<Content> {
    const content = render().catch((error: unknown) => {
      if (!(error instanceof NoAnswer)) throw error;
      return markup`<section class="card"><h2>${title}</h2><p class="warning" role="note">${error.sentence}</p></section>`;
    });
    return this.#circumstances.late?.orPlace(title, content) ?? content;
  }

  get choices(): Choices {
    return this.#circumstances.description.choices ?? this.answers.report.choices ?? DEFAULT_CHOICES;
  }

  /** The address of this view with some changes. A list begins again at its start. */
  url(changes: Partial<View>): string | undefined {
    return this.site.pageUrl(normalize({ ...this.view, offset: undefined, ...changes, sharesRange: undefined }));
  }

  /** For a part of the page that shows something else. */
  with(changes: Partial<View>): Page {
    return new Page(this.site, this.answers, { ...this.view, ...changes }, this.#circumstances, this.whole);
  }

  /** The time ranges worth offering: those that were configured, or else the usual ones that are shorter than the data. */
  ranges({ timescales } = this.choices): string[] {
    const names = timescales.map(({ name }) => name);
    if (timescales !== DEFAULT_CHOICES.timescales) return names;
    const { from, end } = this.answers.extent(this.view.monitor);
    return names.filter((name, n) => timescales[n].seconds < 0.95 * (end - from) || name === this.answers.report.range);
  }
}

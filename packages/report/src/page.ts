import type { Answers } from './answers.ts';
import type { Mistake } from './forms.ts';
import { DEFAULT_CHOICES, type Choices, type MonitorDescription } from './report.ts';
import { normalize, type View } from './view.ts';

export type Download = 'top' | 'series';

/** Where things are: on a server, or in a folder. */
export interface Site {
  /** It answers any query, so forms and zooming work. */
  readonly isServed: boolean;
  /** What stands before `style.css`. */
  readonly root: string;
  /** Undefined where the site has no such page. */
  pageUrl(view: View): string | undefined;
  csvUrl(kind: Download, view: View): string | undefined;
}

/** One page while it is being made. */
export class Page {
  readonly site: Site;
  readonly answers: Answers;
  readonly view: View;
  readonly description: MonitorDescription;
  readonly mistake?: Mistake;

  constructor(site: Site, answers: Answers, view: View, description: MonitorDescription, mistake?: Mistake) {
    this.site = site;
    this.answers = answers;
    this.view = normalize(view);
    this.description = description;
    this.mistake = mistake;
  }

  get choices(): Choices {
    return this.description.choices ?? this.answers.report.choices ?? DEFAULT_CHOICES;
  }

  /** The address of this view with some changes. */
  url(changes: Partial<View>): string | undefined {
    return this.site.pageUrl(normalize({ ...this.view, ...changes, sharesRange: undefined }));
  }

  /** For a part of the page that shows something else. */
  with(changes: Partial<View>): Page {
    return new Page(this.site, this.answers, { ...this.view, ...changes }, this.description, this.mistake);
  }

  /** The time ranges worth offering: those that were configured, or else the usual ones that are shorter than the data. */
  ranges({ timescales } = this.choices): string[] {
    const names = timescales.map(({ name }) => name);
    if (timescales !== DEFAULT_CHOICES.timescales) return names;
    const { from, end } = this.answers.extent(this.view.monitor);
    return names.filter((name, n) => timescales[n].seconds < 0.95 * (end - from) || name === this.answers.report.range);
  }
}

// A page is sent without its slow panels, and each follows as it is ready. The script moves it into its place.
// Without one it stays at the end of the page, where its place links to it.
import { setTimeout as sleep } from 'node:timers/promises';
import { markup, type Content, type Markup } from './html.ts';

const PATIENCE_MS = 600;

export class LatePanels {
  readonly #pending = new Map<number, Promise<readonly [number, Content]>>();
  readonly #onFailure: (error: unknown) => Content;
  #deadline: Promise<undefined> | undefined;
  #count = 0;

  constructor(onFailure: (error: unknown) => Content) {
    this.#onFailure = onFailure;
  }

  get isEmpty(): boolean {
    return this.#pending.size === 0;
  }

  /** The panel, or else what holds its place. */
  async orPlace(title: string, panel: Promise<Content>): Promise<Content> {
    this.#deadline ??= sleep(PATIENCE_MS, undefined, { ref: false });
    const ready = await Promise.race([panel.then((content) => ({ content })), this.#deadline]);
    if (ready) return ready.content;
    const number = ++this.#count;
    this.#pending.set(
      number,
      panel.catch(this.#onFailure).then((content) => [number, content]),
    );
    return markup`<section class="card waiting" data-place="late-${number}"><h2>${title}</h2><p class="note"><span class="scripted">Still counting…</span><a class="unscripted" href="#late-${number}">This takes longer, and follows at the end of the page.</a></p></section>`;
  }

  /** For what the page could not yet say when it was sent. */
  remarks: () => Content = () => undefined;

  async *inTurn(): AsyncGenerator<Markup> {
    while (this.#pending.size > 0) {
      const [number, content] = await Promise.race(this.#pending.values());
      this.#pending.delete(number);
      // The last element shows the script that the one before it has arrived whole.
      yield markup`<div class="late" id="late-${number}">${this.remarks()}${content}</div><template class="arrived"></template>`;
    }
  }
}

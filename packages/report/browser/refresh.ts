const REFRESH_MS = 10_000;

/** Fetches a live page again and again, and swaps it in unless the reader is in the middle of something. */
export async function keepFresh(isDragging: () => boolean): Promise<never> {
  const isBusy = (): boolean => isDragging() || document.querySelector('details[open], main :focus-visible') !== null;
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve, REFRESH_MS));
    if (document.hidden || isBusy() || !document.querySelector('main[data-live]')) continue;
    const fresh = await fetchPage().catch(() => undefined);
    if (!fresh) document.querySelector('.live')?.replaceChildren('Not answering');
    else if (!isBusy()) document.body.replaceChildren(...fresh.body.children);
  }
}

async function fetchPage(): Promise<Document | undefined> {
  const response = await fetch(location.href);
  const text = await response.text();
  return response.ok ? new DOMParser().parseFromString(text, 'text/html') : undefined;
}

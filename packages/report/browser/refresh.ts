import { placeLatePanels } from './late.ts';
import { morph } from './morph.ts';

const REFRESH_MS = 10_000;
const PATIENCE_MS = 90_000;

/** The page as it is now, or else what to say in place of "Live". */
async function fetchPage(): Promise<Document | string> {
  try {
    const response = await fetch(location.href, { signal: AbortSignal.timeout(PATIENCE_MS) });
    const text = await response.text();
    const fresh = new DOMParser().parseFromString(text, 'text/html');
    placeLatePanels(fresh);
    if (response.ok) return fresh;
    return response.status === 401 ? 'Token needed: reload the page' : `Not refreshed: error ${response.status}`;
  } catch {
    return 'Not answering';
  }
}

function showFailure(text: string): void {
  const status = document.querySelector('.live');
  status?.classList.add('failing');
  if (status?.textContent !== text) status?.replaceChildren(text);
}

/** Fetches a live page again and again, and shows it unless the reader is dragging across a chart. */
export async function keepFresh(isDragging: () => boolean): Promise<never> {
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve, REFRESH_MS));
    if (document.hidden || document.readyState === 'loading' || !document.querySelector('main[data-live]')) continue;
    const fresh = await fetchPage();
    if (typeof fresh === 'string') showFailure(fresh);
    else if (!isDragging()) morph(document.body, fresh.body);
  }
}

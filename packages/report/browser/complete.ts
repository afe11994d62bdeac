// The filter box offers ways to finish the word that is being typed.
const PAUSE_MS = 120;

let asking: AbortController | undefined;

async function suggest(box: HTMLInputElement, { signal }: AbortController): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
  if (signal.aborted) return;
  const url = new URL(box.form!.dataset.complete!, location.href);
  url.searchParams.set('text', box.value);
  const response = await fetch(url, { signal });
  const { completions = [] } = (await response.json()) as { completions?: string[] };
  box.list!.replaceChildren(...completions.map((text) => new Option('', text)));
}

export function completeFilters(): void {
  document.addEventListener('input', ({ target }) => {
    if (!(target instanceof HTMLInputElement && target.name === 'where')) return;
    asking?.abort();
    // The box works without suggestions.
    suggest(target, (asking = new AbortController())).catch(() => {});
  });
}

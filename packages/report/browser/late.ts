/** Moves each slow panel that has arrived from the end of a page into the place that was kept for it. */
export function placeLatePanels(page: Document): void {
  for (const panel of page.querySelectorAll('.late:has(+ .arrived)')) {
    page.querySelector(`[data-place="${panel.id}"]`)?.replaceWith(...panel.childNodes);
    panel.nextElementSibling!.remove();
    panel.remove();
  }
}

export function followLatePanels(): void {
  placeLatePanels(document);
  if (document.readyState !== 'loading') return;
  const observer = new MutationObserver(() => placeLatePanels(document));
  observer.observe(document.documentElement, { childList: true, subtree: true });
  document.addEventListener('DOMContentLoaded', () => (observer.disconnect(), placeLatePanels(document)));
}

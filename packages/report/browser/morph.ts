function copyAttributes(shown: Element, fresh: Element): void {
  for (const name of shown.getAttributeNames()) if (!fresh.hasAttribute(name)) shown.removeAttribute(name);
  for (const { name, value } of fresh.attributes)
    if (shown.getAttribute(name) !== value) shown.setAttribute(name, value);
}

/** What the reader has opened or is filling in. */
function isInUse(node: Element): boolean {
  return node.matches('details[open], form:focus-within');
}

/** Makes a node like another by changing it in place, so that scrolling, focus and what was typed all stay. */
export function morph(shown: ChildNode, fresh: ChildNode): void {
  if (shown.isEqualNode(fresh)) return;
  if (!(shown instanceof Element && fresh instanceof Element) || shown.nodeName !== fresh.nodeName) {
    return shown.replaceWith(fresh);
  }
  if (isInUse(shown)) return;
  copyAttributes(shown, fresh);
  const [before, after] = [[...shown.childNodes], [...fresh.childNodes]];
  after.forEach((child, n) => (n < before.length ? morph(before[n], child) : shown.append(child)));
  for (const child of before.slice(after.length)) child.remove();
}

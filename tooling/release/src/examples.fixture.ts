import { read } from './workspace.ts';

/** Each `js` block of a Markdown file that a `text` block follows, which is what it prints. */
export function examplesIn(path) {
  const blocks = read(path).matchAll(/^```js\n((?:(?!```)[^])*)```\n+```text\n([^]*?)^```/gm);
  return [...blocks].map(([, code, output]) => ({ code, output }));
}

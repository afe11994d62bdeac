import { inputFrom } from '@coral/io';
import { readBgpDump, RouteTally } from './index.ts';

/** A dump's routes as `network length origins`, with entry counts if asked, and the warnings. */
export async function parseDump(content, style) {
  const [tally, warnings] = [new RouteTally(), []];
  await readBgpDump(await inputFrom('dump', Buffer.from(content)), tally, {
    warn: (it) => warnings.push(it),
    info() {},
  });
  return { routes: [...tally.text(style)].join('').replaceAll('\t', ' ').trimEnd().split('\n'), warnings };
}

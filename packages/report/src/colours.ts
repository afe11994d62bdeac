// An entry keeps its colour whatever the time, the counter or the monitor that a chart shows.
import type { Answers } from './answers.ts';
import { colourClass, COLOURS } from './charts/shapes.ts';
import { isDimension, type Breakdown } from './explore/breakdown.ts';

/** A reader may ask for any number of breakdowns. */
const MOST_KEPT = 1000;

/** The keys that own a colour, in the colours' order. They are kept while the store is open, since ranks change. */
const ownersByStore = new WeakMap<object, Map<string, string[]>>();

/** At first the greatest of all that is stored, so that another process gives the same colours. */
async function ownersOf(answers: Answers, dimension: Breakdown): Promise<string[]> {
  const known = ownersByStore.get(answers.report.store) ?? new Map<string, string[]>();
  ownersByStore.set(answers.report.store, known);
  const name = JSON.stringify([answers.report.monitor, dimension]);
  if (!known.has(name)) {
    if (known.size >= MOST_KEPT) known.clear();
    const greatest = isDimension(dimension) ? await answers.storedKeys(dimension, COLOURS) : [];
    if (!known.has(name)) known.set(name, greatest);
  }
  return known.get(name)!;
}

function hashOf(key: string): number {
  return [...key].reduce((hash, letter) => (31 * hash + letter.codePointAt(0)!) % 65_521, 0);
}

/** The classes that colour one chart's keys. A key that owns no colour borrows one that the chart leaves free. */
export async function coloursOf(answers: Answers, dimension: Breakdown, keys: readonly string[]): Promise<string[]> {
  const owners = await ownersOf(answers, dimension);
  for (const key of keys) if (owners.length < COLOURS && !owners.includes(key)) owners.push(key);
  const taken = new Set(keys.map((key) => owners.indexOf(key)));
  return keys.map((key) => {
    if (owners.includes(key)) return colourClass(owners.indexOf(key));
    // Not the first colours, which a reader knows as those of the greatest.
    const spare = Array.from({ length: COLOURS / 2 }, (_, n) => COLOURS / 2 + ((hashOf(key) + n) % (COLOURS / 2)));
    const colour = spare.find((each) => !taken.has(each));
    if (colour !== undefined) taken.add(colour);
    return colourClass(colour);
  });
}

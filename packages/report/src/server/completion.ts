import { completions, findField, quotedValue, unfinished } from '@coral/query/internal';
import type { Answers } from '../answers.ts';
import { breakdownOf, NO_VALUE } from '../explore/breakdown.ts';
import type { View } from '../view.ts';

const MOST_COMPLETIONS = 20;
const MOST_TEXT = 2000;
/** The breakdown whose entries may follow each of nfdump's words. */
const AFTER = new Map(Object.entries({ host: 'src_address', ip: 'src_address', as: 'src_as', country: 'src_country' }));

/** The greatest of the view's own values that begin as the word does. */
async function valuesFor(answers: Answers, view: View, text: string): Promise<string[]> {
  const { subject = '', word } = unfinished(text);
  const field = findField(subject);
  const isText = field?.type === 'text' && !/_(as|country)$/.test(subject);
  const by =
    AFTER.get(subject) ?? (field && (isText || field.group === 'router') ? breakdownOf([{ field }]) : undefined);
  if (by === undefined) return [];
  const start = word.replace(/^"|"$/g, '');
  const where =
    isText && start !== '' && by !== 'application' ? `${field.name} = ${quotedValue(`${start}*`)}` : view.where;
  const ranking = await answers.unlessUnanswered(() => answers.top({ ...view, by, where }, 200));
  return ranking?.entries.flatMap(({ key }) => (key === NO_VALUE ? [] : isText ? quotedValue(key) : key)) ?? [];
}

/** Each is the whole text, with its last word finished. */
export async function complete(answers: Answers, view: View, text: string): Promise<string[]> {
  return text.length > MOST_TEXT
    ? []
    : completions(text, await valuesFor(answers, view, text)).slice(0, MOST_COMPLETIONS);
}

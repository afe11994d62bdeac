import { usageError } from '@coral/base/internal';
import { distributionFile, QUANTITY_FILES, RANK_FILES, type DistributionFile } from '../distribution-files.ts';
import { distributionOf, QUANTITIES, ranksOf, type QuantityName } from '../explore/distributions.ts';
import type { Endpoint, Question } from './endpoint.ts';
import { Download, downloadName } from './download-name.ts';

function quantityIn({ query }: Question): QuantityName {
  const name = query.get('of') ?? '';
  if (Object.hasOwn(QUANTITIES, name)) return name as QuantityName;
  throw usageError(`of=${name.slice(0, 80)}: expected one of ${Object.keys(QUANTITIES).join(', ')}`);
}

async function covered({ answers, view }: Question): Promise<{ from: number; to: number }> {
  const { from, to } = await answers.unfiltered(answers.selection(view));
  return { from, to };
}

async function download(question: Question, file: DistributionFile): Promise<Download> {
  const { text, missing, isCut } = await distributionFile(question.answers, question.view, file);
  const [kind, extension] = file.name.split('.');
  const view = file.of ? { ...question.view, by: file.of, counter: undefined } : question.view;
  return new Download(text, downloadName(kind, view, { ...(await covered(question)), missing }, isCut, extension));
}

async function distribution(question: Question): Promise<object> {
  const quantity = QUANTITIES[quantityIn(question)];
  const answer = await distributionOf(question.answers, question.view, quantity);
  return { ...(await covered(question)), unit: quantity.unit, ...answer };
}

async function ranks(question: Question): Promise<object> {
  return { ...(await covered(question)), by: question.view.by, ...(await ranksOf(question.answers, question.view)) };
}

const ofQuantity = (answer: Endpoint['answer']): Endpoint => ({ takesKeys: false, parameters: ['of'], answer });
const ofRanks = (answer: Endpoint['answer']): Endpoint => ({ takesKeys: false, answer });

export const DISTRIBUTION_ENDPOINTS: Record<string, Endpoint> = {
  distribution: ofQuantity(distribution),
  ranks: ofRanks(ranks),
  ...Object.fromEntries(
    QUANTITY_FILES.map((name) => [name, ofQuantity((it) => download(it, { name, of: quantityIn(it) }))]),
  ),
  ...Object.fromEntries(RANK_FILES.map((name) => [name, ofRanks((it) => download(it, { name }))])),
};

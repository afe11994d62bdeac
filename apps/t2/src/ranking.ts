import { usageError } from '@coral/base/internal';
import { HUMAN_OPTION, WHERE_OPTION } from '@coral/app-shared';
import { integerOption, type Context, type Options } from '@coral/command';
import { RankingWriter } from '@coral/t2';
import { mapTables, rankTable, type Counter, type Interval } from '@coral/table';
import type { Conversion } from './conversion.ts';
import { DESTINATION_OPTIONS, rewrite } from './tables.ts';

const SORT_LETTERS = new Map<string, Counter>(Object.entries({ b: 'bytes', p: 'packets', f: 'flows' } as const));

function parseSort(letter: string): Counter {
  const counter = SORT_LETTERS.get(letter);
  if (counter) return counter;
  throw usageError('expected -Sb (bytes), -Sp (packets) or -Sf (flows)');
}

function parseDisplay(letters: string): boolean {
  if (letters === 'm') return true;
  throw usageError('expected -Dm');
}

export const RANKING_OPTIONS = {
  by: {
    short: 'S',
    value: 'b|p|f',
    parse: parseSort,
    help: 'sort by bytes, packets or flows, greatest first (default: by key)',
  },
  limit: { short: 'n', value: 'N', parse: integerOption(0), help: 'print only the first N rows of each table' },
  meta: { short: 'D', value: 'm', parse: parseDisplay, help: 'also print the lines that describe intervals and IDs' },
  ...HUMAN_OPTION,
  ...WHERE_OPTION,
  ...DESTINATION_OPTIONS,
} as const satisfies Options;

export async function printRanking(
  context: Context<typeof RANKING_OPTIONS>,
  files: readonly string[],
  conversion?: Conversion,
): Promise<void> {
  const { options } = context;
  const isText = (options.format ?? 'text') === 'text';
  if (options.meta && !isText) throw usageError(`expected -Dm or --format ${options.format}, not both`);
  const transform = (given: Interval): Interval => {
    const interval = conversion?.convert(given) ?? given;
    return isText ? interval : mapTables(interval, (table) => rankTable(table, options));
  };
  await rewrite(context, files, {
    transform,
    sample: conversion?.sample,
    textWriter: (output) => new RankingWriter(output, options),
  });
  conversion?.finish();
}

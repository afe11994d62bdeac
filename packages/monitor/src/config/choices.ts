import { GRAPH_TYPES, parseTimescale, UNITS, type Choices } from '@coral/report/internal';
import { DIMENSIONS } from '@coral/store';
import { oneOf, type Table } from './table.ts';

/** The four characteristics of a graph, as every file spells them. */
export function readChoices(table: Table, otherwise: Choices): Choices {
  return {
    types: table.list('types', oneOf(GRAPH_TYPES)) ?? otherwise.types,
    timescales: table.list('timescales', parseTimescale) ?? otherwise.timescales,
    counters: table.list('counters', oneOf(UNITS)) ?? otherwise.counters,
    sources: table.list('sources', oneOf(DIMENSIONS)) ?? otherwise.sources,
  };
}

export function choiceSettings({ types, timescales, counters, sources }: Choices): Record<string, readonly string[]> {
  return { types, timescales: timescales.map(({ name }) => name), counters, sources };
}

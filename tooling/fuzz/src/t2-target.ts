import { readFileSync } from 'node:fs';
import { inputFrom } from '@coral/io';
import { BinaryWriter, CsvWriter, JsonWriter, RankingWriter, readIntervals, TextWriter } from '@coral/t2';
import { convertInterval, mergeIds } from '@coral/table';
import { parseTableTypes } from '@coral/table/internal';
import type { Target } from './target.ts';

const fixtures = new URL('../../../packages/t2/fixtures/', import.meta.url);
const types = ['IP_Matrix', 'src_IP_Table', 'Proto_Table', 'src_AS_Table'].flatMap(parseTableTypes);
const nowhere = { async write(): Promise<void> {} };
const writers = [
  new TextWriter(nowhere, { generatedBy: '' }),
  new BinaryWriter(nowhere, { generatedBy: '', compact: true }),
  new RankingWriter(nowhere, { by: 'flows', limit: 2, human: true }),
  new CsvWriter(nowhere),
  new JsonWriter(nowhere),
];

export function t2Fixture(name: string): Buffer {
  return readFileSync(new URL(name, fixtures));
}

/** Reads mutations of some fixtures, then converts and writes what was read. */
export function t2Target(...names: string[]): Target {
  return {
    seeds: () => names.map(t2Fixture),
    async run(bytes) {
      for await (const interval of readIntervals(await inputFrom('input', bytes))) {
        for (const writer of writers) await writer.write(interval);
        await writers[0].write(convertInterval(interval, types));
        await writers[0].write(mergeIds(interval, { interfaces: true }));
      }
    },
  };
}

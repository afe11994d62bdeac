import { usageError } from '@coral/base';
import type { Options } from './command.ts';

const FORMATS = ['text', 'csv', 'json', 'parquet'] as const;
export type Format = (typeof FORMATS)[number];

function parseFormat(text: string): Format {
  const format = FORMATS.find((name) => name === text.toLowerCase());
  if (format) return format;
  throw usageError('expected text, csv, json or parquet');
}

export const FORMAT_OPTION = {
  format: {
    long: 'format',
    value: 'FORMAT',
    parse: parseFormat,
    help: 'write text (the default), csv, json (an object a line) or parquet',
  },
} as const satisfies Options;

/** For a command whose output does not rotate. */
export const OUTPUT_OPTION = {
  output: { short: 'o', long: 'output', value: 'FILE', help: 'write to FILE (default: stdout)' },
} as const satisfies Options;

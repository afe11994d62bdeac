import type { Log } from '@coral/base';
import { usageError } from '@coral/base/internal';
import type { Options } from '../command.ts';

const FORMATS = ['text', 'csv', 'json', 'parquet'] as const;
export type Format = (typeof FORMATS)[number];

function formatParser<Name extends string>(names: readonly Name[]): (text: string) => Name {
  return (text) => {
    const format = names.find((name) => name === text.toLowerCase());
    if (format) return format;
    throw usageError(`expected ${names.slice(0, -1).join(', ')} or ${names.at(-1)}`);
  };
}

export const FORMAT_OPTION = {
  format: {
    long: 'format',
    value: 'FORMAT',
    parse: formatParser(FORMATS),
    help: 'write text (the default), csv, json (an object a line) or parquet',
  },
} as const satisfies Options;

/** For a command that writes tuple tables alone, which IPFIX can carry. */
export const FLOW_FORMAT_OPTION = {
  format: {
    ...FORMAT_OPTION.format,
    parse: formatParser([...FORMATS, 'ipfix']),
    help: 'write text (the default), csv, json (an object a line), parquet or ipfix',
  },
} as const satisfies Options;

/** For a command whose output does not rotate. */
export const OUTPUT_OPTION = {
  output: { short: 'o', long: 'output', value: 'FILE', help: 'write to FILE (default: stdout)' },
} as const satisfies Options;

interface OutputChoice {
  readonly format?: string;
  readonly output?: string;
  readonly rotateTo?: string;
}

/** What the output's name suggests, where --format is not given. */
export function formatByName({ format, output, rotateTo }: OutputChoice): Format | undefined {
  const suffix = /\.(csv|parquet|json|jsonl|ndjson)(\.gz)?$/i.exec(rotateTo ?? output ?? '')?.[1].toLowerCase();
  if (format !== undefined || suffix === undefined) return undefined;
  return suffix.includes('json') ? 'json' : (suffix as Format);
}

/** A released command goes on writing what it always did under such a name. */
export function warnOfMisleadingName(options: OutputChoice, log: Pick<Log, 'warn'>): void {
  const format = formatByName(options);
  if (format)
    log.warn(`${options.rotateTo ?? options.output} will not hold ${format}; for that, add --format ${format}`);
}

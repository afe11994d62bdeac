import { readdirSync, statSync, type BigIntStats } from 'node:fs';
import { join } from 'node:path';
import { CoralError, type Log } from '@coral/base';
import { ioError } from '@coral/base/internal';
import { CONNECTION_FIELDS } from '@coral/connections';
import { openInput } from '@coral/io';
import { holdsExports } from '@coral/netflow/internal';
import { isParquetFile, type RecordFormat } from '@coral/sql/internal';
import { isT2 } from '@coral/t2/internal';
import { fieldNamed } from '@coral/table';

type Kind = 'exports' | RecordFormat | 't2' | 'trace';

/** `others` are the operands that are no file or folder, for `openIntervals`. */
export type SortedFiles = Readonly<Record<Kind | 'others', string[]>>;

/** Whoever opens a path says what is wrong with it. */
export function statOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

/** In the order of their names, without the hidden ones, which a writer may not have finished. */
function filesIn(folder: string): string[] {
  try {
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => !/(^|\/)\./.test(name));
    return names
      .sort()
      .map((name) => join(folder, name))
      .filter((path) => statOf(path)?.isFile() ?? true);
  } catch (cause) {
    throw ioError(folder, 'read', cause);
  }
}

export function isRecordFormat(kind: Kind): kind is RecordFormat {
  return kind === 'parquet' || kind === 'csv' || kind === 'json';
}

/** CSV and JSON begin with the name of a column that Coral writes. */
function recordFormatOf(start: string): RecordFormat | undefined {
  const [, key, heading] = /^\ufeff?(?:\{\s*"(\w+)"\s*:|"?(\w+)"?[,\r\n])/.exec(start) ?? [];
  const name = key ?? heading;
  if (name !== 'table' && !fieldNamed(name ?? '') && !CONNECTION_FIELDS.some((field) => field.name === name))
    return undefined;
  return key ? 'json' : 'csv';
}

export async function kindOf(path: string, countsPackets: boolean): Promise<Kind> {
  if (isParquetFile(path)) return 'parquet';
  const input = await openInput(path);
  try {
    if (await isT2(input)) return 't2';
    const format = recordFormatOf(Buffer.from(await input.peek(32)).toString());
    if (format) return format;
    return !countsPackets && (await holdsExports(input)) ? 'exports' : 'trace';
  } finally {
    input.close();
  }
}

/** Tells files apart by their content. A pipe, and what stands in `[ … ]`, is taken for t2 or a trace. */
export async function sortFiles(operands: readonly string[], countsPackets: boolean, log: Log): Promise<SortedFiles> {
  const seen = new Map<string, string>();
  const sorted: SortedFiles = { exports: [], parquet: [], csv: [], json: [], t2: [], trace: [], others: [] };
  let isCompound = false;
  for (const operand of operands) {
    isCompound = operand === '[' || (isCompound && operand !== ']');
    const stat = isCompound ? undefined : statOf(operand);
    const paths = stat?.isDirectory() ? filesIn(operand) : stat?.isFile() ? [operand] : undefined;
    if (!paths) sorted.others.push(operand);
    else if (paths.length === 0) throw new CoralError('CORAL_IO', `${operand}: the folder has no files`);
    for (const path of paths ?? []) {
      const { dev, ino } = statOf(path) ?? {};
      const identity = ino ? `${dev}:${ino}` : path;
      if (seen.has(identity)) {
        log.warn(`${path} is the same file as ${seen.get(identity)}, and counts once`);
        continue;
      }
      seen.set(identity, path);
      // A file that cannot be opened is reported in its turn.
      sorted[await kindOf(path, countsPackets).catch((): Kind => 't2')].push(path);
    }
  }
  return sorted;
}

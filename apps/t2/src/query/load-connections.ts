// Fills the view `connections`, from traces and from what coral connections wrote.
import { connectionColumn, withCapture } from '@coral/app-shared';
import { usageError } from '@coral/base/internal';
import { parseSources } from '@coral/config/internal';
import { CONNECTION_FIELDS, connectionFields, trackConnections } from '@coral/connections';
import { fieldsOf } from '@coral/table/internal';
import { isRecordFormat, kindOf, statOf } from '../flows/sort-files.ts';
import type { Loading } from './loading.ts';

export const CONNECTION_COLUMNS = CONNECTION_FIELDS.map(connectionColumn);

/** Returns the traces, and the operands that are left for `flows`, among which they are too. */
export async function loadConnectionFiles(
  loading: Loading,
  operands: readonly string[],
  needsFlows: boolean,
): Promise<{ traces: string[]; rest: string[] }> {
  const { view } = loading;
  const [traces, rest]: string[][] = [[], []];
  for (const operand of operands) {
    const stat = statOf(operand);
    if (needsFlows && (operand === '-' || stat?.isFIFO()))
      throw usageError(`${operand}: a pipe can be read only once, so it cannot give both flows and connections`);
    const kind = stat?.isFile() ? await kindOf(operand, true) : 'trace';
    if (isRecordFormat(kind) && (await view.addConnectionFile(operand, kind, CONNECTION_COLUMNS))) continue;
    if (kind === 'trace') traces.push(operand);
    else if (!needsFlows)
      throw usageError(`${operand}: holds no connections; expected a trace, or what coral connections wrote`);
    rest.push(operand);
  }
  const hasFiles = rest.length < operands.length;
  if (!hasFiles && traces.length === 0) throw usageError('connections needs a trace, or what coral connections wrote');
  if (hasFiles && loading.hasLookupFiles)
    view.lookUpInFiles('connections', fieldsOf(['lookups']), (await loading.naming()).lookups!);
  loading.hasRead ||= hasFiles;
  return { traces, rest };
}

export async function loadTracedConnections(loading: Loading, traces: readonly string[]): Promise<void> {
  const { view, context } = loading;
  const naming = await loading.naming();
  const config = { ...context.config, sources: parseSources(traces, context.config.iomode) };
  const columns = connectionFields().map(connectionColumn);
  view.addConnections(columns, { count: 0, values: [] });
  await withCapture({ ...context, config }, { interval: 0n, sort: true, watchClock: true }, async (capture) => {
    for await (const batch of trackConnections(capture.events(), naming)) {
      view.addConnections(columns, batch);
      loading.hasRead = true;
    }
  });
}

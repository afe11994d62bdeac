import { CoralError } from '@coral/base';
import { CONNECTION_COLUMNS, loadConnectionFiles, loadTracedConnections } from './load-connections.ts';
import { loadFlows } from './load-flows.ts';
import type { Loading } from './loading.ts';

/** Fills the views that the SQL uses. Returns the faults in the inputs, if something could be read in spite of them. */
export async function load(loading: Loading, sql: string, operands: readonly string[]): Promise<string[]> {
  const faults = new Set<string>();
  const note = (error: unknown): void => {
    if (!(loading.hasRead && error instanceof CoralError && error.code !== 'CORAL_USAGE')) throw error;
    faults.add(error.message);
  };
  const needs = await loading.view.needsOf(sql, CONNECTION_COLUMNS);
  const { traces, rest } = needs.connections
    ? await loadConnectionFiles(loading, operands, needs.flows)
    : { traces: [], rest: operands };
  if (traces.length > 0) await loadTracedConnections(loading, traces).catch(note);
  if (needs.flows) await loadFlows(loading, rest, needs.fields).catch(note);
  return [...faults];
}

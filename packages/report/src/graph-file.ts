import type { GraphType } from './report.ts';
import type { View } from './view.ts';

export const GRAPH_FILE = /^(timeseries|pie|table)-[a-z_]+-[a-z]+-\d+[a-z]\.(svg|txt)$/;

/** Such as `pie-protocol-bits-1d.svg`. A table, and a pie's legend, are text. */
export function graphFile(type: GraphType, { by, counter, range }: View, isText = type === 'table'): string {
  return `${type}-${by}-${counter}-${range}.${isText ? 'txt' : 'svg'}`;
}

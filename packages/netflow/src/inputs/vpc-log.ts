// What sets AWS's VPC flow logs apart from other flow text.
import { keyOf, type Fields, type Key } from './text-record.ts';

const DEFAULT_COLUMNS =
  'version account-id interface-id srcaddr dstaddr srcport dstport protocol packets bytes start end action log-status'
    .split(' ')
    .map(keyOf);

/** The columns of a line in the default format, which needs no header. CloudWatch's export puts a date before it. */
export function vpcColumnsOf(cells: readonly string[]): (Key | undefined)[] | undefined {
  if (!/^(OK|NODATA|SKIPDATA)$/.test(cells[cells.length - 1])) return undefined;
  const extra = cells.length - DEFAULT_COLUMNS.length;
  if ((extra !== 0 && extra !== 1) || cells[extra] !== '2') return undefined;
  return extra === 0 ? DEFAULT_COLUMNS : [undefined, ...DEFAULT_COLUMNS];
}

/** A dash stands for no value. */
export const NO_VALUE = '-';

/** A line for a time in which an interface was idle, or in which AWS could not keep up, holds no flow. */
export function holdsNoFlow(fields: Fields): boolean {
  return fields.src === undefined && fields.packetSrc === undefined && fields.bytes === undefined;
}

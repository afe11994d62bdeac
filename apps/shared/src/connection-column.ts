import type { ConnectionField } from '@coral/connections';
import { columnOfField, type Column } from '@coral/t2/internal';

export function connectionColumn(field: ConnectionField): Column {
  return { ...columnOfField(field), decimals: field.decimals, list: field.list, timestamp: field.type === 'time' };
}

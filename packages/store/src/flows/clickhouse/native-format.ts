// Rows in ClickHouse's Native format: blocks of columns, each with its name and its type.
import type { SqlColumn } from '@coral/query/internal';
import type { ColumnValues, RowBatch } from '../shelf.ts';

type Cell = string | number | bigint | undefined;

export interface NativeColumn extends SqlColumn {
  readonly isNullable: boolean;
}

const TYPES = { int32: 'Int32', int64: 'Int64', uint64: 'UInt64', double: 'Float64', text: 'String', time: 'Int64' };

export function typeName({ type, isNullable }: NativeColumn): string {
  return isNullable ? `Nullable(${TYPES[type]})` : TYPES[type];
}

function varint(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...varint(value >>> 7)];
}

function textBytes(text: string): Buffer {
  const bytes = Buffer.from(text);
  return Buffer.concat([Uint8Array.from(varint(bytes.length)), bytes]);
}

function cellsOf(values: ColumnValues): (row: number) => Cell {
  if ('constant' in values) return () => values.constant;
  if ('places' in values) return (row) => values.labels[values.places[row]];
  const cells = values as ArrayLike<Cell>;
  return (row) => (Number.isNaN(cells[row]) ? undefined : cells[row]);
}

function textsBytes(cellAt: (row: number) => Cell, count: number): Uint8Array {
  const encoded = new Map<Cell, Buffer>();
  const texts = Array.from({ length: count }, (_, row) => {
    const cell = cellAt(row);
    return encoded.get(cell) ?? encoded.set(cell, textBytes(String(cell ?? ''))).get(cell)!;
  });
  const bytes = new Uint8Array(texts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const text of texts) for (let n = 0; n < text.length; n++) bytes[at++] = text[n];
  return bytes;
}

function numbersBytes({ type }: SqlColumn, cellAt: (row: number) => Cell, count: number): Uint8Array {
  const width = type === 'int32' ? 4 : 8;
  const view = new DataView(new ArrayBuffer(width * count));
  for (let row = 0, at = 0; row < count; row++, at += width) {
    const cell = (cellAt(row) ?? 0) as number | bigint;
    if (typeof cell === 'bigint') view.setBigUint64(at, cell, true);
    else if (type === 'double') view.setFloat64(at, cell, true);
    else {
      view.setUint32(at, cell >>> 0, true);
      if (width === 8) view.setUint32(at + 4, Math.floor(cell / 2 ** 32), true);
    }
  }
  return new Uint8Array(view.buffer);
}

/** One block, with all of these columns. */
export function nativeBlock(columns: readonly NativeColumn[], { count, columns: given }: RowBatch): Buffer {
  const parts = columns.flatMap((column) => {
    const head = [textBytes(column.name), textBytes(typeName(column))];
    const values = given.get(column.name);
    const cellAt = values ? cellsOf(values) : () => undefined;
    const nulls = column.isNullable ? [new Uint8Array(count).map((_, row) => Number(cellAt(row) === undefined))] : [];
    return [
      ...head,
      ...nulls,
      column.type === 'text' ? textsBytes(cellAt, count) : numbersBytes(column, cellAt, count),
    ];
  });
  return Buffer.concat([Uint8Array.from([...varint(columns.length), ...varint(count)]), ...parts]);
}

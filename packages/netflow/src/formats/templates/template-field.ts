/** Where a field lies in the record at hand. The length of one that the template lacks is 0. */
export interface Field {
  readonly element: number;
  offset: number;
  length: number;
}

export const ABSENT: Field = { element: 0, offset: 0, length: 0 };
export const INTEGER = [1, 2, 3, 4, 5, 6, 7, 8];

/** The value of an unsigned field of up to 8 bytes, or `otherwise` where there is none. */
export function unsigned(view: DataView, record: number, { offset, length }: Field, otherwise = 0): number {
  if (length === 0) return otherwise;
  const at = record + offset;
  if (length === 4) return view.getUint32(at);
  if (length === 2) return view.getUint16(at);
  if (length === 8) return view.getUint32(at) * 2 ** 32 + view.getUint32(at + 4);
  let value = 0;
  for (let n = 0; n < length; n++) value = value * 256 + view.getUint8(at + n);
  return value;
}

export function has(...some: Field[]): boolean {
  return some.some(({ length }) => length > 0);
}

import type { HeaderReader } from '../describe/header-reader.ts';

/** By type: an option's name, and what reads its fields. Offsets count from the type byte. */
export type OptionTable = Readonly<Record<number, readonly [string, ((option: HeaderReader) => unknown)?]>>;

/** An option's whole length, from its type and the byte after that. */
export type OptionLength = (type: number, length: number) => number;

/** IPv4 and TCP: two one-byte options, and lengths that count the whole. */
export const ipStyleLength: OptionLength = (type, length) => (type <= 1 ? 1 : length < 2 ? 0 : length);

/** Lists the options from `at` to the end of the header. One whose length is impossible ends the list. */
export function describeOptions(header: HeaderReader, at: number, table: OptionTable, lengthOf: OptionLength): void {
  while (at < header.length) {
    const type = header.read(at);
    const length = lengthOf(type, header.read(at + 1));
    const [name, describe] = table[type] ?? [];
    const option = header.part(at, Math.min(length, header.length - at));
    header.add('options', option.set('type', type).set('name', name).fields);
    if (describe) describe(option);
    else option.hex('data', 2);
    if (length === 0 || at + length > header.length) return void option.set('incomplete', true);
    if (name === 'EOL') return;
    at += length;
  }
}

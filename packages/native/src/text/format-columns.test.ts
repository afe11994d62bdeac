import { describeBoth } from '../implementations.fixture.ts';
import { allocateArrays } from '../table/row-arrays.ts';
import { formatColumns } from './format-columns.ts';
import { formatRows } from './format-rows.ts';

const textOf = (pieces) => Array.from(pieces, String).join('');

describeBoth('formatting columns', (implementation) => {
  const lines = (count, ...all) => {
    const columns = all.map((cells, n) => ({ before: n ? ',' : '<', cells }));
    return textOf(formatColumns({ columns, ending: '>\n' }, count, implementation));
  };

  test('each kind of cell', () => {
    const addresses = Buffer.from(`c0000201${'00'.repeat(12)}04${'00'.repeat(15)}0106`, 'hex');
    const times = new Uint8Array(Uint32Array.of(5, 7, 2 ** 32 - 1, 999_999_999).buffer);
    const texts = { bytes: Buffer.from('abc'), spans: Int32Array.of(0, 1, 1, 3), longest: 2 };
    expect(
      lines(
        2,
        { kind: 'ip', bytes: addresses, stride: 17 },
        { kind: 'u16', bytes: addresses.subarray(2), stride: 17 },
        { kind: 'time', bytes: times, stride: 8 },
        { kind: 'ascii', bytes: Buffer.from('xy zw'), stride: 3, width: 2 },
        { kind: 'number', values: Float64Array.of(0.05, 9.999), missing: '', decimals: 2 },
        { kind: 'label', values: Float64Array.of(1, NaN), missing: 'null', texts },
      ),
    ).toBe('<192.0.2.1,513,5.000000007,xy,0.05,bc>\n<::1,0,4294967295.999999999,zw,10.00,null>\n');
    expect(() => lines(1, { kind: 'label', values: Float64Array.of(2), missing: '', texts })).toThrow('out of range');
  });

  test('many rows keep their order', () => {
    const values = Float64Array.from({ length: 40_000 }, (_, n) => n * n);
    expect(lines(values.length, { kind: 'number', values, missing: '' })).toBe(`<${values.join('>\n<')}>\n`);
  });
});

test('the usual rows come in pieces, in their order', () => {
  const rows = { ...allocateArrays(40_000, 8), times: undefined };
  rows.bytes.forEach((_, row) => (rows.bytes[row] = row));
  expect(textOf(formatRows(['u8'], rows))).toBe(Array.from(rows.bytes, (bytes) => `0\t0\t${bytes}\t0\n`).join(''));
});

import { build } from '@coral/proto';
import { aal5Cells, atmCell, erfCells } from '@coral/testing';
import { firstBatch, hexAt } from '../reading.fixture.ts';
import { CellClassifier } from './classifier.ts';
import { stripCells } from './strip-cells.ts';

const filled = (length) => Buffer.alloc(length, 'x');
const hexOf = (cells) => cells.map((cell) => cell.toString('hex'));

/** Keeps ten bytes of each packet. */
async function stripped(cells, iomode = { user: true }) {
  const { batch, interfaces, rows } = await firstBatch(erfCells(cells), { iomode });
  stripCells(batch, new CellClassifier(interfaces), ({ captured }) => {
    for (const i of rows) captured[i] = Math.min(captured[i], 10);
  });
  return rows.map((i) => hexAt(batch, i));
}

test('of a long PDU only the start and the length stay, and a control cell between is emptied', async () => {
  const [first, ...rest] = aal5Cells(filled(100));
  const trailer = build.bytes(Buffer.alloc(42), build.words(100));
  expect(await stripped([first, atmCell(1, 100, 5, filled(48)), ...rest])).toEqual(
    hexOf([atmCell(1, 100, 0, filled(10)), atmCell(1, 100, 5), atmCell(1, 100, 0), atmCell(1, 100, 1, trailer)]),
  );
});

test('a PDU of one cell gets the CRC of its new bytes', async () => {
  expect(await stripped(aal5Cells(filled(30)))).toEqual(hexOf(aal5Cells(build.bytes(filled(10), Buffer.alloc(20)))));
});

test("an end bit on a first cell that has no trailer does not spare two of the packet's bytes", async () => {
  expect(await stripped([atmCell(1, 100, 1, filled(48))], {})).toEqual(hexOf([atmCell(1, 100, 1, filled(10))]));
});

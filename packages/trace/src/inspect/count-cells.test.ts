import { LinkType } from '@coral/proto';
import { repeatTestCell } from '../atm/test-cell.ts';
import { countCells } from './count-cells.ts';
import { CellKind } from './first-cells.ts';

const interfaces = [{ linkType: LinkType.NONE, snapLength: 0, clock: 'dag', iomode: { user: true } }];

test('cells with a label are counted by circuit, and reported even though the input fails', async () => {
  async function* cells() {
    yield* repeatTestCell({ iface: 0, vpi: 0, vci: 32, count: 3, start: 0n });
    yield* repeatTestCell({ iface: 0, vpi: 1, vci: 100, count: 2, start: 0n });
    throw new Error('cut short');
  }
  const print = jest.fn();
  const allButFirst = ({ kinds }, i) => (i > 0 ? kinds[i] : undefined);
  await expect(countCells(interfaces, cells(), allButFirst, print)).rejects.toThrow('cut short');
  expect(print.mock.calls[0][0].map(({ counts }) => [...counts])).toEqual([[[CellKind.IP, 2]], [[CellKind.IP, 1]]]);
});

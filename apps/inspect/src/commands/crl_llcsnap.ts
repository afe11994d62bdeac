import { CELL_SETTINGS } from '@coral/capture/internal';
import { FORMAT_OPTION, withCapture, withRecords } from '@coral/app-shared';
import { defineCommand } from '@coral/command';
import { formatSubinterface } from '@coral/proto';
import { CellKind, countCells, llcSnapOf } from '@coral/trace/internal';
import { CIRCUIT_COLUMNS, LLC_COLUMNS } from '../cell-reports.ts';

const COLUMNS = [{ name: 'count', type: 'integer' }, ...CIRCUIT_COLUMNS, ...LLC_COLUMNS] as const;

export default defineCommand({
  name: 'crl_llcsnap',
  summary: 'count the LLC/SNAP headers on each ATM circuit',
  operands: 'SOURCE…',
  description:
    'The first eight bytes of each PDU are taken for one, whatever they are. On a sound link there are few values.',
  examples: ['crl_llcsnap trace.crl'],
  settings: CELL_SETTINGS,
  options: FORMAT_OPTION,
  run: (context) =>
    withCapture(context, {}, (capture) =>
      withRecords(context, COLUMNS, async (out) => {
        await out.headings();
        await countCells(
          capture.interfaces,
          capture.batches('records'),
          ({ kinds, payloads }, i) => (kinds[i] >= CellKind.IP ? llcSnapOf(payloads, i).join() : undefined),
          (circuits) =>
            out.rows(
              circuits.flatMap(({ iface, subinterface, counts }) =>
                [...counts]
                  .sort((a, b) => b[1] - a[1])
                  .map(([value, count]) => [count, iface, formatSubinterface(subinterface), ...value.split(',')]),
              ),
            ),
        );
      }),
    ),
});

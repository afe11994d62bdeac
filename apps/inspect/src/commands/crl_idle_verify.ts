import { countOf, groupDigits } from '@coral/base/internal';
import { CELL_SETTINGS } from '@coral/capture/internal';
import { FORMAT_OPTION, withCapture, withRecords } from '@coral/app-shared';
import { defineCommand } from '@coral/command';
import { formatSubinterface } from '@coral/proto';
import { CellKind, countCells, failsIpChecks } from '@coral/trace/internal';
import { CIRCUIT_COLUMNS } from '../cell-reports.ts';

const KINDS = ['IP', 'CONTINUATION', 'CONTROL', 'IDLE', 'NON_IP', 'UNKNOWN', 'BAD_HEADER', 'BAD_CHECKSUM'] as const;
const COUNT_COLUMNS = ['cells', ...KINDS].map((name) => ({ name: name.toLowerCase(), type: 'integer' }) as const);

export default defineCommand({
  name: 'crl_idle_verify',
  summary: 'count the ATM cells of each circuit that hold valid IP, and those that do not',
  operands: 'SOURCE…',
  description: 'Many failures on a link that carries IP point to corruption. crl_fail saves those cells.',
  examples: ['crl_idle_verify trace.crl'],
  settings: CELL_SETTINGS,
  options: FORMAT_OPTION,
  run: (context) =>
    withCapture(context, {}, (capture) =>
      withRecords(context, [...CIRCUIT_COLUMNS, ...COUNT_COLUMNS], async (out) => {
        let [cells, failed] = [0, 0];
        await out.headings();
        await countCells<CellKind>(
          capture.interfaces,
          capture.batches('records'),
          ({ kinds }, i) => {
            const kind: CellKind = kinds[i];
            cells++;
            if (failsIpChecks(kind) || kind === CellKind.BAD_CHECKSUM) failed++;
            return kind;
          },
          (circuits) =>
            out.rows(
              circuits.map(({ iface, subinterface, counts }) => {
                const byKind = KINDS.map((name) => counts.get(CellKind[name]) ?? 0);
                return [iface, formatSubinterface(subinterface), byKind.reduce((sum, count) => sum + count), ...byKind];
              }),
            ),
        );
        const share = ((100 * failed) / cells).toFixed(2);
        if (failed > 0)
          context.log.warn(`${groupDigits(failed)} of ${countOf(cells, 'cell')} (${share}%) failed the IP checks`);
      }),
    ),
});

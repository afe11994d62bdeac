import { toSeconds } from '@coral/base';
import { NANOS_PER_SECOND } from '@coral/base/internal';
import { CELL_SETTINGS } from '@coral/capture/internal';
import { FORMAT_OPTION, withCapture, withRecords } from '@coral/app-shared';
import { defineCommand } from '@coral/command';
import { formatSubinterface } from '@coral/proto';
import { CELL_BITS, CircuitCounts } from '@coral/trace/internal';
import { CIRCUIT_COLUMNS, TIME_COLUMN } from '../cell-reports.ts';

const COLUMNS = [
  { ...TIME_COLUMN, decimals: 6 },
  { name: 'duration', type: 'number', decimals: 6 },
  ...CIRCUIT_COLUMNS,
  { name: 'cells', type: 'integer' },
  { name: 'cells_per_s', type: 'number', decimals: 4 },
  { name: 'mbps', type: 'number', decimals: 4 },
] as const;

export default defineCommand({
  name: 'crl_rate_layer2',
  summary: 'count the cells and bandwidth of each ATM circuit, interval by interval',
  operands: 'SOURCE…',
  description:
    "An interval lasts 60 s unless -Ci says otherwise. A cell counts as 53 bytes.\nThe rates are the link's only if the trace has every cell (iomode user).",
  examples: ['crl_rate_layer2 -Cm=user -Ci=10 cells.erf'],
  settings: [...CELL_SETTINGS, 'interval', 'alignint'],
  options: FORMAT_OPTION,
  run: (context) =>
    withCapture(context, { interval: 60n * NANOS_PER_SECOND }, (capture) =>
      withRecords(context, COLUMNS, async (out) => {
        const circuits = new CircuitCounts<'cells'>();
        await out.headings();
        for await (const event of capture.cells()) {
          if (event.type === 'packets')
            for (let i = 0; i < event.batch.count; i++) circuits.add(event.batch, i, 'cells');
          if (event.type !== 'end') continue;
          const seconds = toSeconds(event.end - event.begin);
          const rows = circuits.take().map(({ iface, subinterface, counts }) => {
            const cells = counts.get('cells') ?? 0;
            const rate = seconds > 0 ? cells / seconds : 0;
            return [
              event.begin,
              seconds,
              iface,
              formatSubinterface(subinterface),
              cells,
              rate,
              (rate * CELL_BITS) / 1e6,
            ];
          });
          await out.rows(rows);
          if (rows.length === 0) await out.rows([[event.begin, seconds, undefined, undefined, 0, 0, 0]]);
          if (event.droppedPdus > 0) await out.text(`# lost cells: ${event.droppedPdus}\n`);
        }
        if (capture.interfaces.some(({ iomode }) => !iomode?.user))
          context.log.warn('the iomode is not user, so the link may have carried more cells than these');
      }),
    ),
});

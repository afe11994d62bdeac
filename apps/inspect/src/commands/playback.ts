import { CoralError, makeTime } from '@coral/base';
import { currentTime, usageError } from '@coral/base/internal';
import type { CaptureEvent } from '@coral/capture';
import { TraceOutput } from '@coral/app-shared';
import { defineCommand, integerOption } from '@coral/command';
import { parseDuration } from '@coral/config/internal';
import { LinkType } from '@coral/proto';
import { repeatTestCell } from '@coral/trace/internal';

function operand(name: string, text: string, max: number): number {
  try {
    return integerOption(0, max)(text);
  } catch (error) {
    throw error instanceof CoralError ? usageError(`${name} ${text}: ${error.message}`) : error;
  }
}

export default defineCommand({
  name: 'playback',
  summary: 'write one ATM cell again and again, to a trace or a pipe',
  operands: 'BOARD [VPI [VCI]]',
  description:
    'BOARD, from 0 to 3, is the interface in the trace. The circuit is 0:32 unless given.\nThe cell holds a UDP datagram, and is stamped at the rate of a full OC-3 link.',
  examples: ['playback --count 100000 0 1 100 | crl_rate_layer2 -', 'playback -o cells.erf 0'],
  settings: ['gzip'],
  options: {
    output: {
      short: 'o',
      value: 'FILE',
      help: 'write to FILE: ERF for a .erf or .dag name, else crl (default: stdout)',
    },
    count: { long: 'count', value: 'N', parse: integerOption(1), help: 'write N cells (default: 1000)' },
    start: {
      long: 'start',
      value: 'TIME',
      parse: parseDuration,
      help: "the first cell's time in seconds (default: now)",
    },
  },
  async run(context) {
    const { output = '-', count = 1000, start = currentTime() } = context.options;
    const [board, vpi = '0', vci = '32', ...more] = context.operands;
    if (board === undefined || more.length > 0)
      throw usageError('expected a board number, and perhaps a VPI and a VCI');
    if (start >= makeTime(2 ** 32)) throw usageError('--start: expected a time before the year 2106');
    const circuit = {
      iface: operand('board', board, 3),
      vpi: operand('VPI', vpi, 0xfff),
      vci: operand('VCI', vci, 0xffff),
    };

    function* events(): Generator<CaptureEvent> {
      yield { type: 'begin', begin: start };
      for (const batch of repeatTestCell({ ...circuit, count, start })) yield { type: 'packets', batch };
    }
    const format = /\.(erf|dag)(\.\w+)?$/i.test(output) ? 'erf' : 'crl';
    const everyCell = { linkType: LinkType.NONE, snapLength: 0, clock: 'dag', iomode: { user: true } } as const;
    const interfaces = Array.from({ length: circuit.iface + 1 }, () => everyCell);
    await new TraceOutput(output, context).write(events(), format, { interfaces });
  },
});

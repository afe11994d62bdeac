import { currentTime } from '@coral/base/internal';
import { CELL_SETTINGS } from '@coral/capture/internal';
import { TraceOutput, withCapture } from '@coral/app-shared';
import { defineCommand } from '@coral/command';
import type { InterfaceInfo } from '@coral/trace';
import { CellChecker, failsIpChecks } from '@coral/trace/internal';

export default defineCommand({
  name: 'crl_fail',
  summary: 'save the ATM cells that hold no valid IP header as a crl file',
  operands: 'SOURCE…',
  description:
    'Those are idle cells, and first cells that are not IP or whose IP header is impossible. Checksums are not checked.',
  examples: ['crl_fail -o bad.crl trace.crl; crl_llcsnap bad.crl'],
  settings: [...CELL_SETTINGS, 'comment', 'gzip'],
  options: {
    output: {
      short: 'o',
      value: 'FILE',
      help: 'write to FILE, whose % specifiers take the current time (default: %s.crl)',
    },
  },
  async run(context) {
    const output = new TraceOutput(context.options.output ?? '%s.crl', context, { clock: currentTime });
    await withCapture(context, {}, (capture) => {
      const checker = new CellChecker(capture.interfaces);
      const interfaces: InterfaceInfo[] = [];
      return output.write(capture.cells(), 'crl', { interfaces, comment: context.config.comment }, (cells) => {
        // Whatever the input's iomode, the output has only first cells.
        for (const info of capture.interfaces.slice(interfaces.length))
          interfaces.push({ ...info, iomode: { ...info.iomode, first: 48, user: false, last: false } });
        cells.retain(checker.check(cells).kinds.map((kind) => Number(failsIpChecks(kind))));
      });
    });
  },
});

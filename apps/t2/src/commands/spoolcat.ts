import { unlinkSync } from 'node:fs';
import { ioError, usageError } from '@coral/base/internal';
import { defineCommand } from '@coral/command';
import { copyFile, followFiles } from '@coral/monitor/internal';
import { RotatingFile } from '@coral/rotfile';
import { checkOutputFile, checkOutputFolder, moveInto } from '@coral/rotfile/internal';

export default defineCommand({
  name: 'spoolcat',
  summary: 'copy the files that match a pattern to standard output, as they appear',
  operands: 'PATTERN',
  description:
    'Files go in the order of their names, and one that sorts before the last is ignored.\nQuote the pattern from the shell.',
  examples: ["spoolcat -M done '*.t2' | t2_rate -s", "spoolcat --once -S last 'spool/*.t2' | t2_top -Sb -n 10"],
  options: {
    stateFile: { short: 'S', value: 'FILE', help: "keep the last file's name in FILE, and go on from there" },
    moveTo: { short: 'M', value: 'FOLDER', help: 'move each file to FOLDER once it is copied' },
    remove: { short: 'd', help: 'delete each file once it is copied' },
    once: { long: 'once', help: 'end when no file is left, instead of waiting for more' },
  },
  async run({ options, operands, log, signal }) {
    const { moveTo, remove } = options;
    if (operands.length !== 1 || operands[0] === '') throw usageError("expected one pattern in quotes, such as '*.t2'");
    if (remove && moveTo !== undefined) throw usageError('expected -M or -d, not both');
    try {
      if (moveTo !== undefined) checkOutputFolder(moveTo);
    } catch (error) {
      // Nothing is lost by going on, and whoever reads the copies is still served.
      log.warn(`${(error as Error).message}; files cannot be moved there`);
    }
    if (options.stateFile !== undefined) checkOutputFile(options.stateFile.replaceAll('%', '%%'), { rotate: true });
    const stdout = new RotatingFile('-');
    await stdout.begin(0n);
    let status = 0;
    const takesAway = remove || moveTo !== undefined;
    for await (const path of followFiles(operands[0], { ...options, takesAway, excluded: moveTo, signal, log })) {
      const fault = await copyFile(path, stdout);
      if (fault) {
        log.error(fault);
        status = 1;
        continue;
      }
      try {
        if (moveTo !== undefined) moveInto(path, moveTo);
        if (remove) unlinkSync(path);
      } catch (error) {
        log.warn(`${ioError(path, remove ? 'delete' : `move to ${moveTo}`, error).message}; it stays where it is`);
      }
    }
    return status;
  },
});

import { countOf, printable } from '@coral/base/internal';
import { formatIomode, formatRule } from '@coral/config';
import { Proto } from '@coral/proto';
import { MAX_GUESSED_RECORDS, type Guess } from './guess-trace.ts';

/** A guess as a configuration file that reads the trace at `path`. */
export function formatGuess(guess: Guess, path: string): string {
  const { format, compression, records, vlans } = guess;
  const iomode = formatIomode(guess.iomode);
  // A `source` command ends its name at a comma, and its line at a line break.
  const canBeNamed = !path.includes(',') && path === printable(path).trim();
  const rules = guess.circuits.map(({ vpi, vci, protocol }) =>
    formatRule({ allow: protocol !== Proto.UNKNOWN, circuit: { vpi, vci }, protocol }),
  );
  return [
    `# format: ${format.name}${compression ? `, compressed with ${compression}` : ''}`,
    `# read: ${records >= MAX_GUESSED_RECORDS ? 'the first ' : ''}${countOf(records, 'record')}`,
    `# interfaces: ${guess.interfaces}`,
    `# capture length: ${guess.longestCaptured}`,
    vlans.length > 0 && `# VLANs: ${vlans.join(' ')}`,
    canBeNamed && [`source=${format.prefix}:${path}`, iomode].filter(Boolean).join(','),
    !canBeNamed && `# name the file on the command line, as ${format.prefix}:FILE\niomode=${iomode}`,
    ...rules,
  ]
    .flatMap((line) => (line ? `${line}\n` : []))
    .join('');
}

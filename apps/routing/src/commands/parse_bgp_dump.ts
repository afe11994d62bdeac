import { readBgpDump, RouteTally } from '@coral/asfinder';
import { usageError } from '@coral/base/internal';
import { defineCommand } from '@coral/command';
import { RotatingFile } from '@coral/rotfile';
import { checkOutputFile, refuseOverwriting } from '@coral/rotfile/internal';

function outputFor(dump: string): string {
  return dump === '-' ? '-' : `${dump.replace(/\.(gz|bz2|xz|zst|lz4)$/, '')}_parsed.txt`;
}

export default defineCommand({
  name: 'parse_bgp_dump',
  summary: 'turn a BGP table into a list of prefixes and their origin ASes',
  operands: 'DUMP',
  description:
    'DUMP is an MRT table or the text of "show ip bgp", plain or compressed.\nThe list goes to DUMP_parsed.txt, without the compression suffix; for -, to standard output.',
  examples: ['parse_bgp_dump rib.20240101.0000.bz2', 'parse_bgp_dump -g -o routes.txt.gz bview.gz'],
  options: {
    guess: { short: 'g', help: 'keep only the origin with the most entries' },
    counts: { short: 'c', help: 'follow each origin with its number of entries' },
    output: { short: 'o', value: 'FILE', help: 'write to FILE, or for - to standard output' },
  },
  async run({ options, operands, log }) {
    if (operands.length !== 1) throw usageError('expected one BGP dump, or - for standard input');
    const name = options.output ?? outputFor(operands[0]);
    refuseOverwriting(name, operands);
    const pattern = name.replaceAll('%', '%%');
    checkOutputFile(pattern);
    const tally = new RouteTally();
    try {
      await readBgpDump(operands[0], tally, log);
    } finally {
      if (tally.size > 0) {
        const file = new RotatingFile(pattern);
        await file.begin(0n);
        for (const text of tally.text(options)) await file.write(Buffer.from(text));
        await file.close();
      }
    }
  },
});

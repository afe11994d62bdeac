import { parseConfig } from '@coral/config';
import { inputFrom, readLines } from '@coral/io';
import type { Target } from '../target.ts';

const SEED =
  '# all\ni=1:02:03.5\nai\nm=first=96,!varlen phy=atm,proto=1:*=IPv4\nsrc=dag:[ a b ],nif=2\ndeny=0x1:020\nfilter "tcp"\ngz=9\n';

export default {
  seeds: () => [Buffer.from(SEED), Buffer.from(`\ufeff${SEED}`, 'utf16le')],
  async run(bytes) {
    for await (const { text } of readLines(await inputFrom('input', bytes))) {
      // A mutated `config` command would open whatever file it named.
      if (!/^\s*(f|config)\b/i.test(text)) await parseConfig([text]);
    }
  },
} satisfies Target;

// The networks file, as typed and as saved by a spreadsheet.
import { inputFrom } from '@coral/io';
import { loadNetworks } from '@coral/ipmap';
import { texts } from '../seed-bytes.ts';
import type { Target } from '../target.ts';

export default {
  seeds: () =>
    texts(
      '# ours\n10.0.0.0/8 Main campus # all\n10.1.0.0 255.255.0.0 "Lab"\n10.2.0.1 - 10.2.0.9\tPool\n2001:db8::/32;Six\n',
      'Sites\nName,Address,Length,Note\n"A, ""b""",10.0.0.0,8,"two\nlines"\nC,2001:db8::,32,\n',
    ),
  async run(bytes) {
    const networks = await loadNetworks(await inputFrom('input', bytes));
    for (const address of ['10.1.2.3', '2001:db8::1']) networks.lookUp(address);
  },
} satisfies Target;

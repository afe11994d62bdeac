// pfx2as files and `show ip bgp`.
import { loadRoutes } from '@coral/asfinder';
import { inputFrom } from '@coral/io';
import { texts } from '../seed-bytes.ts';
import type { Target } from '../target.ts';

export default {
  seeds: () =>
    texts(
      '10.0.0.0\t8\t1\n10.1.0.0\t16\t{32,54}\n2001:db8::\t32\t10:7_1.2:2\n',
      '   Network  Next Hop  Weight Path\n*> 3.0.0.0     192.0.2.2    0 701 {1,2} i\n*>i2001:db8::/64\n             ::1    0 (1 2) 3 ?\n',
    ),
  async run(bytes) {
    (await loadRoutes(await inputFrom('input', bytes))).lookUp('10.1.2.3');
  },
} satisfies Target;

import { loadAppPorts } from '@coral/appports';
import { inputFrom } from '@coral/io';
import { texts } from '../seed-bytes.ts';
import type { Target } from '../target.ts';

export default {
  seeds: () =>
    texts(
      'description: a\nname: A\nsrcnet: 10.0.0.0/8\nsport: 1,2-3\ndport: *\nsym: 1\nprotocol: 6\n\nname: B\nsport: none\npriority: 3\n',
    ),
  async run(bytes) {
    (await loadAppPorts(await inputFrom('input', bytes))).find(6, 1, 2, 80);
  },
} satisfies Target;

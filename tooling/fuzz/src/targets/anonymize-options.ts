import { Anonymizer, parsePolicy } from '@coral/anon';
import type { Target } from '../target.ts';

export default {
  seeds: () =>
    ['zero,ipv4,bits=-11,ipv6,bits=-80,embed,keepmcast', 'ip,zero,src,dst,bits=+8,notrunc,keep'].map((text) =>
      Buffer.from(text),
    ),
  run(input) {
    // Without slashes, a word that is taken for a key file cannot name a device.
    new Anonymizer(parsePolicy(Buffer.from(input).toString().replaceAll('/', ''))).address('::ffff:10.0.0.1');
  },
} satisfies Target;

import { readDnsAnswers } from '@coral/proto/internal';
import { hex } from '../seed-bytes.ts';
import type { Target } from '../target.ts';

const START = '0007 8180 0001 0002 0000 0000 03777777 036f7267 00 0001 0001';

export default {
  seeds: () => [
    hex(`${START} c00c 0005 0001 0000003c 0004 0178c010 c025 0001 0001 0000003c 0004 c0000201`),
    hex(`${START} 0178 00 001c 0001 0000003c 0010 20010db8000000000000000000000001`),
  ],
  run(input) {
    readDnsAnswers(input, 0, input.length, (name, _, at, length) => {
      if (!/^[a-z0-9_.\\-]{1,255}$/.test(name)) throw new Error('a name is not safe');
      if (at + length > input.length) throw new Error('an address is outside the message');
    });
  },
} satisfies Target;

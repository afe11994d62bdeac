import { hex } from '../seed-bytes.ts';
import type { Target } from '../target.ts';
import routes from './route-text.ts';

/** A peer table, a RIB record and a TABLE_DUMP record. */
const MRT =
  '3b9aca00000d000100000015 00000000 0000 0001 02 00000000 00000000 0000fbf0' +
  '3b9aca00000d000200000019 00000000 080a 0001 0000 00000000 0009 400206020100000005' +
  '3b9aca00000c00010000001d 00000000 0b000000 0801 00000000 00000000 0001 0007 40020401010007';

export default { ...routes, seeds: () => [hex(MRT)] } satisfies Target;

import { loadAppPorts } from '@coral/appports';
import { loadRoutes } from '@coral/asfinder';
import { CoralError } from '@coral/base';
import { loadCountries } from '@coral/countries';
import { inputFrom, type Input } from '@coral/io';
import type { Target } from '../target.ts';

const TEXTS = [
  '10.0.0.0\t8\t1\n10.1.0.0\t16\t{32,54}\n2001:db8::\t32\t10:7_1.2:2\n',
  '   Network  Next Hop  Weight Path\n*> 3.0.0.0     192.0.2.2    0 701 {1,2} i\n*>i2001:db8::/64\n             ::1    0 (1 2) 3 ?\n',
  '2|nro|1|2|3|4|+0100\nnro|NL|ipv4|10.0.0.0|768|20240101|allocated\nnro|JP|ipv6|2001:db8::|32|20240101|assigned\n',
  'description: a\nname: A\nsrcnet: 10.0.0.0/8\nsport: 1,2-3\ndport: *\nsym: 1\nprotocol: 6\n\nname: B\nsport: none\npriority: 3\n',
];
/** A peer table, a RIB record and a TABLE_DUMP record. */
const MRT =
  '3b9aca00000d000100000015 00000000 0000 0001 02 00000000 00000000 0000fbf0' +
  '3b9aca00000d000200000019 00000000 080a 0001 0000 00000000 0009 400206020100000005' +
  '3b9aca00000c00010000001d 00000000 0b000000 0801 00000000 00000000 0001 0007 40020401010007';
const text = (word: string): Buffer => Buffer.concat([Buffer.of(0x40 | word.length), Buffer.from(word)]);
/** A MaxMind DB of one node, whose left half has one record. */
const MMDB = Buffer.concat([
  ...[
    Buffer.of(0, 0, 17, 0, 0, 1),
    Buffer.alloc(16),
    Buffer.of(0xe2),
    text('country'),
    text('NL'),
    text('asn'),
    text('AS5'),
  ],
  ...[Buffer.from('\xab\xcd\xefMaxMind.com\xe3', 'latin1'), text('node_count'), Buffer.of(0xc1, 1)],
  ...[text('record_size'), Buffer.of(0xa1, 24), text('ip_version'), Buffer.of(0xa1, 4)],
]);

const USES: ((input: Input) => Promise<unknown>)[] = [
  async (input) => (await loadRoutes(input)).lookUp('10.1.2.3'),
  async (input) => (await loadCountries(input)).lookUp('2001:db8::1'),
  async (input) => (await loadAppPorts(input)).find(6, 1, 2, 80),
];

export default {
  seeds: () => [...TEXTS.map((seed) => Buffer.from(seed)), Buffer.from(MRT.replaceAll(' ', ''), 'hex'), MMDB],
  async run(bytes) {
    for (const use of USES) {
      await use(await inputFrom('input', bytes)).catch((error: unknown) => {
        if (!(error instanceof CoralError)) throw error;
      });
    }
  },
} satisfies Target;

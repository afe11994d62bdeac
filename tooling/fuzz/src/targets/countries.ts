// The registries' delegation files, and a MaxMind DB.
import { loadCountries } from '@coral/countries';
import { inputFrom } from '@coral/io';
import type { Target } from '../target.ts';

const DELEGATIONS =
  '2|nro|1|2|3|4|+0100\nnro|NL|ipv4|10.0.0.0|768|20240101|allocated\nnro|JP|ipv6|2001:db8::|32|20240101|assigned\n';
const text = (word: string): Buffer => Buffer.concat([Buffer.of(0x40 | word.length), Buffer.from(word)]);
/** One node, whose left half has one record. */
const MMDB = Buffer.concat([
  ...[Buffer.of(0, 0, 17, 0, 0, 1), Buffer.alloc(16)],
  ...[Buffer.of(0xe2), text('country'), text('NL'), text('asn'), text('AS5')],
  ...[Buffer.from('\xab\xcd\xefMaxMind.com\xe3', 'latin1'), text('node_count'), Buffer.of(0xc1, 1)],
  ...[text('record_size'), Buffer.of(0xa1, 24), text('ip_version'), Buffer.of(0xa1, 4)],
]);

export default {
  seeds: () => [Buffer.from(DELEGATIONS), MMDB],
  async run(bytes) {
    const countries = await loadCountries(await inputFrom('input', bytes));
    for (const address of ['10.0.0.1', '2001:db8::1']) countries.lookUp(address);
  },
} satisfies Target;

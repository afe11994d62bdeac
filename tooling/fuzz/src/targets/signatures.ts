import { defaultAppPorts } from '@coral/appports';
import { texts } from '../seed-bytes.ts';
import type { Target } from '../target.ts';

const rules = defaultAppPorts();

/** Payloads of the protocols whose signatures follow lengths. */
const SEEDS = [
  '1234010000010000000000000161036f72670000010001',
  '00171234010000010000000000000161036f72670000010001',
  '6a0c300aa103020105a20302010a',
  '30840000000c020101600702010304008000',
  '30810d02010104067075626c6963a000',
  '010700170102030405060708090a0b0c0d0e0f10010361',
  '000100102112a4420102030405060708090a0b0c80540001310000008070000400000003',
  '21011234aabbccdd000001000010000000050009000400000000',
  '8000000100000000aabbccdd',
  '000e3801020304050607080000000000',
  '0c00ff0505612e6f726763dd01',
  '0000000d00120000000000010003616263',
];

export default {
  seeds: () => [
    ...SEEDS.map((digits) => Buffer.from(digits, 'hex')),
    ...texts('GET /a?info_hash=b HTTP/1.1\r\n', '220 a ESMTP\r\n', 'rr1.instagram.a.fna.fbcdn.net'),
  ],
  run(bytes) {
    const size = bytes.length;
    for (const protocol of [6, 17]) {
      const [payload, other] = [0, 0xff].map((fill) => {
        const padded = new Uint8Array(size + 64).fill(fill);
        padded.set(bytes, 32);
        return rules.payloadMatcher.match(protocol, padded, 32, 32 + size, size, 0, new Uint32Array(1));
      });
      if (payload !== other) throw new Error('a signature read outside the payload');
      const serverName = Buffer.from(bytes).toString('latin1');
      rules.identify({ protocol, ok: 1, sport: 1, dport: 443, payload, serverName });
    }
  },
} satisfies Target;

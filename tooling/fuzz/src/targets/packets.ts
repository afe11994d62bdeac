import { Anonymizer, Auditor } from '@coral/anon';
import { formatHeaders, IpColumns, IpDecoder, Packet } from '@coral/proto';
import { DnsCounter } from '@coral/stats';
import { SAMPLES } from '../../../../packages/proto/src/samples.fixture.ts';
import type { Target } from '../target.ts';

const decoder = new IpDecoder({ decap: true, fragments: true });
const columns = new IpColumns(1);
const dns = new DnsCounter({ ignoreSource: true, ignoreDestination: true });
const anonymizer = new Anonymizer({
  ipv4: { algorithm: 'cryptopan' },
  ipv6: { algorithm: 'cryptopan', embed: true },
  mac: {},
});
const auditor = new Auditor();

/** An input is a packet's first protocol, how many bytes the capture left out, and the packet. */
export default {
  seeds: () => SAMPLES.map(([first, bytes]) => Buffer.concat([Buffer.of(first, 0), bytes])),
  run(input) {
    const [original, packet] = [0, 1].map(() =>
      Packet.of(Uint8Array.from(input.subarray(2)), input[0], input.length - 2 + input[1]),
    );
    if (/[^\n -~]/.test(formatHeaders(original))) throw new Error('text from the packet was not escaped');
    decoder.decode(original.batch, columns);
    dns.add(original.batch);
    anonymizer.rewrite(packet.batch);
    if (packet.captured < 0 || packet.captured > original.captured) throw new Error('the cut is outside the packet');
    auditor.learn(original);
    auditor.check(packet, original);
    auditor.check(original);
  },
} satisfies Target;

import { build, IpColumns, IpDecoder, Packet, Proto } from '../index.ts';
import { REMEMBERED_FRAGMENTS } from './fragment-ports.ts';

test('the latest first fragments are remembered, and no more than twice the stated number', () => {
  const decoder = new IpDecoder({ fragments: true });
  const columns = new IpColumns(1);
  const { batch } = Packet.of(build.ipv4({ protocol: 17 }, build.udp(1, 2)), Proto.IPv4);
  const hasPorts = (source, fragment) => {
    batch.view.setUint32(12, source);
    batch.view.setUint16(6, fragment);
    decoder.decode(batch, columns);
    return columns.portsOk[0] === 1;
  };
  for (let source = 0; source <= 2 * REMEMBERED_FRAGMENTS; source++) hasPorts(source, 0x2000);
  expect([hasPorts(0, 1), hasPorts(REMEMBERED_FRAGMENTS, 1)]).toEqual([false, true]);
});

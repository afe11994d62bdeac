import { BATCH_CAPACITY } from '@coral/proto/internal';
import { collect } from '@coral/testing';
import { newAddresses, packetAddresses } from './addresses.ts';
import { ARP, batchesOf, frame, V6 } from './packets.fixture.ts';

test('an IPv4 address is new once, in whichever role and batch it comes first', async () => {
  const batches = batchesOf(
    [frame({ src: '10.0.0.2', dst: '10.0.0.1' }), ARP, frame(V6), frame({ src: '10.0.0.1', dst: '255.0.0.3' })],
    [frame({ src: '255.0.0.3', dst: '10.0.0.2' })],
    [frame({ src: '0.0.0.0', dst: '0.0.0.0' })],
  );
  expect(await collect(newAddresses(batches))).toEqual([['10.0.0.2', '10.0.0.1', '255.0.0.3'], [], ['0.0.0.0']]);
});

test('a full batch may bring two new addresses for each packet', async () => {
  const pairs = Array.from({ length: BATCH_CAPACITY }, (_, n) =>
    [10, 11].map((net) => `${net}.0.${n >> 8}.${n & 255}`),
  );
  const packets = pairs.map(([src, dst]) => frame({ src, dst, length: 40 }));
  expect(await collect(newAddresses(batchesOf(packets)))).toEqual([pairs.flat()]);
});

test('each IP packet gives its time, addresses and protocol', async () => {
  const batches = batchesOf([{ bytes: frame({ protocol: 17, vlan: 5 }), nanos: 7 }, ARP, frame(V6)]);
  expect(await collect(packetAddresses(batches))).toEqual([
    [
      [1_000_000_000_007n, '192.0.2.1', '198.51.100.2', 17],
      [1_002_000_000_000n, '2001:db8:1::1', '2001:db8:2::2', 6],
    ],
  ]);
});

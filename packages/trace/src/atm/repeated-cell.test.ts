import { build } from '@coral/proto';
import { aal5Cells } from '@coral/testing';
import { hexAt } from '../reading.fixture.ts';
import { repeatTestCell } from './test-cell.ts';

test('the test cell is a whole PDU, and comes every 2,831 ns across batches and seconds', () => {
  const datagram = build.ipv4({ protocol: 17 }, build.udp(9, 9, Buffer.from('test')));
  const [cell] = aal5Cells(build.bytes('aaaa03 000000 0800', datagram), 7, 99);
  const [times, seen] = [[], new Set()];
  for (const batch of repeatTestCell({ iface: 1, vpi: 7, vci: 99, count: 10_000, start: 5_990_000_000n })) {
    for (let i = 0; i < batch.count; i++) {
      times.push([batch.seconds[i], batch.nanos[i]].join());
      seen.add(`${batch.iface[i]} ${hexAt(batch, i)}`);
    }
  }
  expect([...seen]).toEqual([`1 ${cell.toString('hex')}`]);
  const expected = Array.from({ length: 10_000 }, (_, n) => 5_990_000_000 + 2831 * n);
  expect(times).toEqual(expected.map((time) => [Math.floor(time / 1e9), time % 1e9].join()));
});

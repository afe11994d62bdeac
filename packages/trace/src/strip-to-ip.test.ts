import { build, IpColumns, LinkType, Proto } from '@coral/proto';
import { pcapFile } from '@coral/testing';
import { firstBatch, hexAt } from './reading.fixture.ts';
import { stripToIp } from './strip-to-ip.ts';

test('each packet begins at its IP header, its lengths less what was cut, and the others are dropped', async () => {
  const [ipv4, ipv6] = [build.ipv4, build.ipv6].map((ip) => ip({ protocol: 17 }, build.udp(1, 2)));
  const { batch } = await firstBatch(
    pcapFile([
      { time: 1, bytes: build.ethernet(0x0806, Buffer.alloc(28)) },
      { time: 2, bytes: build.ethernet(0x8100, build.vlan(5, 0x0800, ipv4)), wire: 1518 },
      { time: 3, bytes: build.ethernet(0x86dd, ipv6) },
    ]),
  );
  expect([stripToIp(batch, new IpColumns()), batch.count]).toEqual([1, 2]);
  const { seconds, wire, protocol, linkType } = batch;
  expect([0, 1].map((i) => [seconds[i], hexAt(batch, i), wire[i], protocol[i], linkType[i]])).toEqual([
    [2, ipv4.toString('hex'), 1500, Proto.IPv4, LinkType.RAW],
    [3, ipv6.toString('hex'), 48, Proto.IPv6, LinkType.RAW],
  ]);
});

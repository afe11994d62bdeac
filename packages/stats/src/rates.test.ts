import { Proto } from '@coral/proto';
import { ARP, counted, frame, V6 } from './packets.fixture.ts';
import { megabitsPerSecond, RateCounter, sumRates } from './rates.ts';

const NONE = { packets: 0, bytes: 0 };
const row = (iface, subinterface, counts?) => {
  return { id: { iface, subinterface }, ipv4: NONE, ipv6: NONE, nonIp: 0, unknown: 0, ...counts };
};

test('each ID has a row, in numerical order, which stays while it is idle', () => {
  const counter = new RateCounter();
  const rows = counted(
    counter,
    [{ bytes: frame({ length: 40 }), iface: 2 }, frame({ vlan: 10 }), frame({ ...V6, vlan: 9, length: 60 })],
    [ARP, { bytes: ARP, protocol: Proto.UNKNOWN }, frame({ vlan: 10, length: 1500 })],
  );
  expect(rows).toEqual([
    row(0, '0', { nonIp: 1, unknown: 1 }),
    row(0, '9', { ipv6: { packets: 1, bytes: 60 } }),
    row(0, '10', { ipv4: { packets: 2, bytes: 1600 } }),
    row(2, '0', { ipv4: { packets: 1, bytes: 40 } }),
  ]);
  expect(sumRates(rows)).toEqual({
    ipv4: { packets: 3, bytes: 1640 },
    ipv6: { packets: 1, bytes: 60 },
    nonIp: 1,
    unknown: 1,
  });
  expect(counter.take()).toEqual([row(0, '0'), row(0, '9'), row(0, '10'), row(2, '0')]);
});

test('a megabit is a million bits', () => {
  expect(megabitsPerSecond(625_000, 2_000_000_000n)).toBe(2.5);
});

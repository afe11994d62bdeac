import { ARP, counted, frame, V6 } from './packets.fixture.ts';
import { PortSummaryCounter } from './port-summary.ts';

test('packets are alike if their interface, protocol, ports and length are, in either family', () => {
  const packets = [
    frame({ sport: 65_535 }),
    { bytes: frame({ sport: 65_535 }), iface: 300 },
    frame({ sport: 65_535, length: 60 }),
    frame({ protocol: 17, fragment: 185 }),
    ARP,
  ];
  const usual = { iface: 0, protocol: 6, ok: 1, sport: 65_535, dport: 80, length: 100, packets: 1 };
  expect(counted(new PortSummaryCounter(), packets, [frame({ ...V6, sport: 65_535 })])).toEqual([
    { ...usual, packets: 2 },
    { ...usual, iface: 300 },
    { ...usual, length: 60 },
    { ...usual, protocol: 17, ok: 0, sport: 0, dport: 0 },
  ]);
});

import { ARP, counted, frame, linesOf, V6 } from './packets.fixture.ts';
import { TosCounter } from './tos.ts';

test("both families are counted together, as shares of their interface's IP packets", () => {
  const ipv4 = [frame({ tos: 0xb8 }), frame({ tos: 0x2b, length: 60 }), frame({ tos: 1, length: 1500 })];
  const packets = [{ bytes: frame({ tos: 2 }), iface: 3 }, ...ipv4, frame({ ...V6, tos: 0xb8 }), ARP];
  expect(linesOf(counted(new TosCounter(), packets))).toEqual([
    '0 1 0 CS0 ECT(1) 1 1500 25',
    '0 43 10 AF11 CE 1 60 25',
    '0 184 46 EF Not-ECT 2 200 50',
    '3 2 0 CS0 ECT(0) 1 100 100',
  ]);
});

test('the code points of RFC 2474, 2597, 3246, 5865 and 8622 have names, and no others', () => {
  const packets = Array.from({ length: 64 }, (_, dscp) => frame({ tos: dscp << 2 }));
  const named = counted(new TosCounter(), packets).filter(({ name }) => name !== undefined);
  expect(Object.fromEntries(named.map(({ name, dscp }) => [name, dscp]))).toEqual({
    ...{ CS0: 0, CS1: 8, CS2: 16, CS3: 24, CS4: 32, CS5: 40, CS6: 48, CS7: 56 },
    ...{ AF11: 10, AF12: 12, AF13: 14, AF21: 18, AF22: 20, AF23: 22 },
    ...{ AF31: 26, AF32: 28, AF33: 30, AF41: 34, AF42: 36, AF43: 38 },
    ...{ LE: 1, 'VOICE-ADMIT': 44, EF: 46 },
  });
});

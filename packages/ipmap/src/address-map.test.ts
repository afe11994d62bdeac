import fc from 'fast-check';
import { AddressMap, AddressMapBuilder } from './index.ts';
import { familyOf, prefixContains, prefixOf } from './prefix.ts';

describe.each([4, 16])('addresses of %i bytes', (size) => {
  // Few values, so that prefixes nest and touch both ends of the address space.
  const address = fc
    .array(fc.constantFrom(0, 0, 1, 128, 255, 255), { minLength: size, maxLength: size })
    .map(Buffer.from);
  const prefix = fc.tuple(address, fc.nat(8 * size)).map(([bytes, length]) => prefixOf(bytes, length));
  const labelOf = (map, bytes) => map.labels[map.find(bytes, 0, familyOf(bytes))];

  test('the longest prefix wins, also after a round trip through bytes', () => {
    fc.assert(
      fc.property(
        fc.array(prefix, { maxLength: 40 }),
        fc.array(address, { minLength: 20, maxLength: 20 }),
        (prefixes, probes) => {
          const builder = new AddressMapBuilder('none');
          prefixes.forEach((it, n) => builder.add(it.address, it.length, builder.label(`p${n}`)));
          const map = AddressMap.fromBytes(builder.build().toBytes(), 'index');
          const all = [...probes, ...prefixes.map((it) => it.address)];
          const together = new Uint32Array(all.length);
          map.findAll(Buffer.concat(all), 0, size, familyOf(all[0]), together);
          expect([...together].map((label) => map.labels[label])).toEqual(all.map((it) => labelOf(map, it)));
          for (const probe of all) {
            const covering = prefixes.filter((it) => prefixContains(it, probe, 0, familyOf(probe)));
            const best = covering.sort((a, b) => a.length - b.length).at(-1);
            expect(labelOf(map, probe)).toBe(best ? `p${prefixes.indexOf(best)}` : 'none');
            expect(map.prefixLength(probe, 0, familyOf(probe))).toBe(best?.length ?? 0);
          }
        },
      ),
    );
  });

  test('a range holds its ends and what lies between', () => {
    fc.assert(
      fc.property(address, address, fc.array(address), (a, b, probes) => {
        const [first, last] = [a, b].sort(Buffer.compare);
        const builder = new AddressMapBuilder('out');
        builder.addRange(first, last, builder.label('in'));
        const map = builder.build();
        for (const probe of [first, last, ...probes]) {
          expect(labelOf(map, probe)).toBe(first.compare(probe) <= 0 && probe.compare(last) <= 0 ? 'in' : 'out');
        }
      }),
    );
  });
});

test('a cut index is refused', () => {
  expect(() => AddressMap.fromBytes(new AddressMapBuilder('x').build().toBytes().subarray(0, 20), 'f')).toThrow(
    'f: is not a whole',
  );
});

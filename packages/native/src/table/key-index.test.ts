import fc from 'fast-check';
import { describeBoth } from '../implementations.fixture.ts';
import { createKeyIndex } from './key-index.ts';

describeBoth('KeyIndex', (implementation) => {
  test('numbers keys as a Map orders them, afresh after clear', () => {
    const index = createKeyIndex(8, implementation);
    fc.assert(
      fc.property(
        fc.array(fc.tuple(fc.nat(40), fc.constantFrom(0, 0xffffffff)), { maxLength: 600, size: 'max' }),
        (keys) => {
          const distinct = [...new Set(keys.map(String))];
          const numbers = new Uint32Array(keys.length);
          index.clear();
          expect(index.assign(Uint32Array.from(keys.flat()), keys.length, numbers)).toBe(distinct.length);
          expect([...numbers]).toEqual(keys.map((key) => distinct.indexOf(String(key))));
          expect(new Uint32Array(index.keys().buffer).join()).toBe(distinct.join());
        },
      ),
    );
  });
});

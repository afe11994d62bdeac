import { requireLibpcap } from '@coral/native/internal';
import { describeWith, pcapFile } from '@coral/testing';
import fc from 'fast-check';
import { translateBpf } from './translate-bpf.ts';

const { test: condition } = fc.letrec<{ value: string; test: string }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(
      '0',
      '1',
      '3',
      '31',
      '40',
      '255',
      '0x80000000',
      '0xffffffff',
      'len',
      'link[1]',
      'link[2:2]',
      'link[4:4]',
      'link[30:4]',
    ),
    fc
      .tuple(tie('value'), fc.constantFrom(...'+-*/%&|^', '<<', '>>'), tie('value'))
      .map((parts) => `(${parts.join(' ')})`),
    fc.tuple(tie('value'), fc.constantFrom(1, 2, 4)).map(([at, size]) => `link[${at}:${size}]`),
    tie('value').map((value) => `(- ${value})`),
  ),
  test: fc.oneof(
    { maxDepth: 2 },
    fc
      .tuple(tie('value'), fc.constantFrom('=', '!=', '>', '>=', '<', '<='), tie('value'))
      .map((parts) => parts.join(' ')),
    fc
      .tuple(tie('test'), fc.constantFrom('and', 'or', 'and not'), tie('test'))
      .map(([a, join, b]) => `(${a}) ${join} (${b})`),
  ),
}));

describeWith(['addon', 'libpcap'], 'translateBpf', () => {
  const compile = (expression: string) => new (requireLibpcap('this test').PcapFilter)(expression, pcapFile([]));

  test("agrees with libpcap's interpreter on any arithmetic, and at the ends of packets", () => {
    const count = 200;
    const byte = fc.oneof(fc.nat(40), fc.nat(255), fc.constantFrom(0, 255));
    const bytes = Uint8Array.from(fc.sample(byte, { numRuns: 2 * count + 64, seed: 1 }));
    const offset = Int32Array.from({ length: count }, (_, i) => 2 * i);
    const captured = offset.map((_, i) => i % 64);
    const wire = Uint32Array.from(captured, (length, i) => length + (i % 3) * 0x7fffff00);
    let compared = 0;
    const agrees = fc.property(condition, (expression) => {
      let program;
      try {
        program = compile(expression);
      } catch {
        return;
      }
      const [ours, theirs] = [translateBpf(program.instructions()), program.run.bind(program)].map((run) => {
        const keep = new Uint8Array(count).fill(1);
        run!(bytes, offset, captured, wire, count, new Uint32Array(count), 0, keep);
        return keep.join('');
      });
      compared++;
      expect(ours).toBe(theirs);
    });
    fc.assert(agrees, { seed: 3, numRuns: 1000 });
    expect(compared).toBeGreaterThan(400);
  });

  test('leaves long programs and loops to libpcap', () => {
    const hosts = Array.from({ length: 250 }, (_, n) => `host 10.0.0.${n}`).join(' or ');
    expect([hosts, 'ip6 protochain 6'].map((text) => translateBpf(compile(text).instructions()))).toEqual([
      undefined,
      undefined,
    ]);
  });
});

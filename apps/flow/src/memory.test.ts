import { build } from '@coral/proto';
import { pcapFile, run } from '@coral/testing';

test('under -Tf, the table follows the live flows, not all of a million that were seen', () => {
  const one = pcapFile([{ time: 0, bytes: build.ipv4({ protocol: 17 }, build.udp(1, 2)) }], { linkType: 101 });
  const record = one.subarray(24);
  const input = Buffer.concat([one.subarray(0, 24), Buffer.alloc(1e6 * record.length, record)]);
  for (let n = 0, at = 24; n < 1e6; n++, at += record.length) {
    input.writeUInt32LE(1e9 + Math.floor(n / 1000), at);
    input.writeUInt32BE(n, at + 16 + 12);
  }
  const { stderr } = run('crl_flow', ['-4', '-s', '-Tf5', '-Ci=10', '-o/dev/null', '-'], { input });
  const slots = [...stderr.matchAll(/ipv4.* in ([\d,]+) slots/g)].map(([, count]) => Number(count.replaceAll(',', '')));
  expect(slots.length).toBeGreaterThanOrEqual(100);
  expect(Math.max(...slots)).toBeLessThan(150_000);
});

import { readFileSync } from 'node:fs';
import { corpusPath, describeWith, run, t2Rows } from '@coral/testing';

const casePath = (name) => corpusPath('../cases', name);

/** Each key's sums as `src dst pro sport dport pkts bytes`. */
function summed(text) {
  const sums = new Map();
  for (const [src, dst, protocol, , sport, dport, packets, bytes] of t2Rows(text)) {
    const key = [src, dst, protocol, sport, dport].join(' ');
    const before = sums.get(key) ?? [0, 0];
    sums.set(key, [before[0] + Number(packets), before[1] + Number(bytes)]);
  }
  return [...sums].map(([key, counts]) => [key, ...counts].join(' ')).sort();
}

describeWith(['cases'], 'each shared case gives its rows', () => {
  const [, ...cases] = t2Rows(readFileSync(casePath('CASES.tsv'), 'utf8'));
  describe.each(['1', '0'])('CORAL_NATIVE=%s', (native) => {
    test.each(cases)('%s: %s', (file, commandLine, rows) => {
      const [command, ...options] = commandLine.split(' ');
      const { status, stdout } = run(command, [...options, casePath(file)], { env: { CORAL_NATIVE: native } });
      expect(summed(stdout)).toEqual(rows.split('; ').sort());
      expect(status).toBe(0);
    });
  });
});

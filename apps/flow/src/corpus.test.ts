import { existsSync, readFileSync } from 'node:fs';
import { corpusFiles, corpusPath, describeWith, run, summedFlows } from '@coral/testing';

const UNSUPPORTED = /\.(lz4|xz|zst|bz2|snoop)$|\.tsh|legacy|atm\.erf/;
const withoutTimes = (flows) => flows.replace(/(\t[\d.]+){2}$/gm, '');

describeWith(['corpus'], "the flows of real traces equal Wireshark's", () => {
  const traces = corpusFiles('traces').filter((name) => !UNSUPPORTED.test(name));
  describe.each(['1', '0'])('CORAL_NATIVE=%s', (native) => {
    test.each(traces)('%s', (name) => {
      const { status, stdout } = run('crl_flow', [corpusPath('traces', name)], { env: { CORAL_NATIVE: native } });
      const answer = corpusPath('flows', `${name}.tsv`);
      // Its times lie outside 1970 to 2106, where we replace them.
      const comparable = name.startsWith('pcpp-pcapng-example') ? withoutTimes : (flows) => flows;
      expect(comparable(summedFlows(stdout))).toBe(comparable(existsSync(answer) ? readFileSync(answer, 'utf8') : ''));
      expect(status).toBe(0);
    });
  });
});

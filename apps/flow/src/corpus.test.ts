import { existsSync, readFileSync } from 'node:fs';
import { corpusFiles, corpusPath, describeWith, run, summedFlows } from '@coral/testing';

const PHYSICAL = { legacyatm: 'atm', legacypos: 'pos', legacyeth: 'ether' };
const toMicroseconds = (flows) => flows.replace(/(\.\d{6})\d{3}/g, '$1');
const withoutTimes = (flows) => flows.replace(/(\t[\d.]+){2}$/gm, '');

describeWith(['corpus'], "the flows of real traces equal Wireshark's", () => {
  const traces = corpusFiles('traces');
  describe.each(['1', '0'])('CORAL_NATIVE=%s', (native) => {
    test.each(traces)('%s', (name) => {
      const physical = PHYSICAL[/legacy[a-z]+/.exec(name)?.[0]];
      const iomode = physical ? [`-Cm=phy=${physical}`] : [];
      const { status, stdout } = run('crl_flow', [...iomode, corpusPath('traces', name)], {
        env: { CORAL_NATIVE: native },
      });
      const answer = corpusPath('flows', `${name}.tsv`);
      // Its times lie outside 1970 to 2106, where we replace them.
      const comparable = name.startsWith('pcpp-pcapng-example') ? withoutTimes : physical ? toMicroseconds : String;
      expect(comparable(summedFlows(stdout))).toBe(comparable(existsSync(answer) ? readFileSync(answer, 'utf8') : ''));
      expect(status).toBe(0);
    });
  });
});

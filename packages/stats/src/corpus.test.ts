import { readFileSync } from 'node:fs';
import { openCapture } from '@coral/capture';
import { corpusFiles, corpusPath, describeWith, t2Rows } from '@coral/testing';
import { HistogramCounter, RateCounter, SummaryCounter, TosCounter } from './index.ts';
import { sumRates } from './rates.ts';

/** A legacy DAG file does not say what it holds. */
const IOMODES = { legacyatm: 'atm', large_legacy: 'atm', legacypos: 'pos', legacyeth: 'ether' };

const total = (rows) => ({
  packets: rows.reduce((sum, row) => sum + Number(row.packets ?? row[6]), 0),
  bytes: rows.reduce((sum, row) => sum + Number(row.bytes ?? row[7]), 0),
});

describeWith(['corpus'], 'the counts agree with the flows that Wireshark found', () => {
  test.each(corpusFiles('traces'))('%s', async (name) => {
    const flows = t2Rows(readFileSync(corpusPath('flows', `${name}.tsv`), 'utf8'));
    const physical = Object.entries(IOMODES).find(([part]) => name.includes(part))?.[1];
    const counters = [new SummaryCounter(), new RateCounter(), new HistogramCounter(), new TosCounter()];
    const capture = await openCapture(`${physical ? 'dag:' : ''}${corpusPath('traces', name)}`, {
      commands: physical ? [`m=phy=${physical}`] : [],
    });
    for await (const batch of capture.batches()) for (const counter of counters) counter.add(batch);
    const [[summary], rates, histograms, tos] = counters.map((counter) => counter.take());
    counters[0].close();

    for (const family of ['ipv4', 'ipv6']) {
      const own = flows.filter(([src]) => src.includes(':') === (family === 'ipv6'));
      const distinct = (column, protocol?) =>
        new Set(own.filter((row) => !protocol || (row[2] === protocol && row[3] === '1')).map((row) => row[column]))
          .size;
      expect(sumRates(rates)[family]).toEqual(total(own));
      expect(summary[family]).toMatchObject({
        ...total(own),
        flows: own.length,
        sources: distinct(0),
        destinations: distinct(1),
        tcpSourcePorts: distinct(4, '6'),
        udpDestinationPorts: distinct(5, '17'),
      });
    }
    const protocols = [...new Set(flows.map((row) => Number(row[2])))].sort((a, b) => a - b);
    expect(histograms.filter(({ table }) => table === 'protocol')).toEqual(
      protocols.map((protocol) => ({
        table: 'protocol',
        protocol,
        ...total(flows.filter((row) => Number(row[2]) === protocol)),
      })),
    );
    expect(total(tos)).toEqual(total(flows));
  });
});

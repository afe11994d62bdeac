import { runTool, testWith } from '@coral/testing';
import { metricsText } from './metrics.ts';

const latest = { bytes: 10, packets: 2, flows: 1, seconds: 5 };
const MONITORS = [{ name: 'a "b"', from: 0, to: 5, lastTraffic: 5, latest }];
const counts = { datagrams: 2, records: 3, lostDatagrams: 4, lostRecords: 5, droppedSamples: 6 };
const silent = {
  monitor: 'm',
  exporter: '::1',
  recordedAt: 99,
  ...counts,
  setsAwaitingTemplate: 7,
  setsWithoutTemplate: 8,
  interfaces: [],
};
const interfaces = [
  { index: 1, name: 'Gi"0', description: 'a\\b\nc' },
  { index: 2, speed: 8e9 },
];
const EXPORTERS = [
  silent,
  { ...silent, exporter: 'r', lastDatagram: 90.5, samplingRate: 1000, clockSkew: -3, interfaces },
];

const linesOf = (exporter) =>
  metricsText(MONITORS, EXPORTERS)
    .split('\n')
    .filter((line) => line.includes(`exporter="${exporter}"`))
    .map((line) => line.replace('coral_exporter_', '').replace(`monitor="m",exporter="${exporter}"`, ''));

test("an exporter's figures are each a metric", () => {
  expect(linesOf('r')).toEqual([
    'last_datagram_timestamp_seconds{} 90.5',
    'recorded_timestamp_seconds{} 99',
    'datagrams_total{} 2',
    'records_total{} 3',
    'lost_datagrams{} 4',
    'lost_records{} 5',
    'dropped_samples_total{} 6',
    'sampling_rate{} 1000',
    'sets_awaiting_template{} 7',
    'sets_without_template_total{} 8',
    'clock_skew_seconds{} -3',
    'interface_info{,if_index="1",name="Gi\\"0",description="a\\\\b\\nc"} 1',
    'interface_info{,if_index="2",name="",description=""} 1',
    'interface_speed_bytes_per_second{,if_index="2"} 1000000000',
  ]);
});

test('what is not known is left out', () => {
  expect(linesOf('::1').filter((line) => /^(last|sampling|clock)/.test(line))).toEqual([
    'last_datagram_timestamp_seconds{} 0',
  ]);
});

testWith(['promtool'], 'promtool accepts them', () => {
  const { status, stdout, stderr } = runTool('promtool', ['check', 'metrics'], {
    input: metricsText(MONITORS, EXPORTERS),
  });
  expect([status, stdout, stderr]).toEqual([0, '', '']);
});

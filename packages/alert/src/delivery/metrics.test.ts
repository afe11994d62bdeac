import { runTool, testWith } from '@coral/testing';
import { closed, opened } from '../events.fixture.ts';
import { alertMetrics } from '../index.ts';

const STATUS = {
  open: [opened('a').alert, opened('b').alert],
  opened: new Map([['my "rule"\n', 3]]),
  receivers: [{ name: 'chat', delivered: 4, failed: 5, waiting: 6, dropped: 7 }],
};
const samplesOf = (text) => text.split('\n').filter((line) => line.startsWith('coral_'));

test('each rule and receiver has its lines', () => {
  expect(samplesOf(alertMetrics(STATUS, ['scan']))).toEqual([
    'coral_alerts_open{rule="scan"} 0',
    'coral_alerts_open{rule="my \\"rule\\"\\n"} 0',
    'coral_alerts_open{rule="amplification"} 2',
    'coral_alerts_opened_total{rule="scan"} 0',
    'coral_alerts_opened_total{rule="my \\"rule\\"\\n"} 3',
    'coral_alerts_opened_total{rule="amplification"} 0',
    'coral_alert_deliveries_total{receiver="chat"} 4',
    'coral_alert_deliveries_failed_total{receiver="chat"} 5',
    'coral_alert_deliveries_waiting{receiver="chat"} 6',
    'coral_alert_deliveries_dropped_total{receiver="chat"} 7',
  ]);
});

test("a journal's reader claims only what it knows", () => {
  expect(samplesOf(alertMetrics({ open: [opened('a').alert, closed('b').alert] }))).toEqual([
    'coral_alerts_open{rule="amplification"} 1',
  ]);
});

testWith(['promtool'], 'promtool accepts them', () => {
  const { status, stdout, stderr } = runTool('promtool', ['check', 'metrics'], { input: alertMetrics(STATUS) });
  expect([status, stdout, stderr]).toEqual([0, '', '']);
});

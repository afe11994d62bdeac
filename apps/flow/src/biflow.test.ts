import { run } from '@coral/testing';
import { traceOf } from './traffic.fixture.ts';

const reply = { src: '10.0.0.2', dst: '10.0.0.1', sport: 80, dport: 5000 };

test.each(['1', '0'])('-Tf60 --biflow gives each connection one row, with CORAL_NATIVE=%s', (native) => {
  const times = [0, 100, 239.95];
  const packets = times.flatMap((time) => [{ time }, { time: time + 0.1, ...reply }]);
  const trace = traceOf([...packets, { time: 700, sport: 1 }]);
  const { stdout } = run('crl_flow', ['-Tf60', '--biflow', '--format', 'json', trace], {
    env: { CORAL_NATIVE: native },
  });
  const rows = stdout.trim().split('\n').map(JSON.parse);
  expect(rows.map(({ sport, pkts, rev_pkts }) => [sport, pkts, rev_pkts])).toEqual([
    ...times.map(() => [5000, 1, 1]),
    [1, 1, 0],
  ]);
});

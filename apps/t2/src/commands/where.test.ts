import { build } from '@coral/proto';
import { pcapFile, run, scratchFile, t2Rows } from '@coral/testing';

const { ethernet, ipv4, udp } = build;
const START = 1_700_000_100;
const [ask, answer, other] = [
  ipv4({ protocol: 17, src: '10.0.0.1', dst: '10.0.0.2' }, udp(1024, 53)),
  ipv4({ protocol: 17, src: '10.0.0.2', dst: '10.0.0.1' }, udp(53, 1024)),
  ipv4({ protocol: 17 }, udp(1025, 123)),
].map((packet) => ethernet(0x0800, packet));
const traceOf = (name, packets) =>
  scratchFile(name, pcapFile(packets.map(([at, bytes]) => ({ time: START + at, bytes }))));
const trace = traceOf('long.pcap', [
  [0, ask],
  [1, answer],
  [11, ask],
  [21, other],
  [31, ask],
  [32, ask],
  [65, other],
]);
const counted = (name, ...args) => scratchFile(name, run('crl_flow', args).stdout);
const packetsOf = ({ stdout }) =>
  stdout
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => Number(line.split('\t')[3]))
    .filter(Boolean);

test('with -A -T a filtered total has each packet once, in its own interval', () => {
  const rates = run('t2_rate', ['--where', 'dst port 53', counted('active.t2', '-Ci=10', '-Tf25', '-A', trace)]);
  expect([packetsOf(rates), rates.stderr]).toEqual([[1, 1, 2], '']);
});

test('with -T alone it says that filtered totals are not those of the interval', () => {
  const { stderr } = run('t2_rate', ['--where', 'dst port 53', counted('ended.t2', '-Ci=10', '-Tf25', trace)]);
  expect(stderr).toContain('do not add up');
});

test('--splice joins a flow before the filter sees it', () => {
  const parts = [0, 1].map((n) => counted(`${n}.t2`, '-Ci=10', '-Cai', traceOf(`${n}.pcap`, [[n, ask]])));
  expect(t2Rows(run('t2_merge', ['--splice=10', '--where', 'packets > 1', ...parts]).stdout)).toMatchObject([
    { 6: '2' },
  ]);
});

test('with --biflow a conversation that passes keeps its answer', () => {
  const lines = (...args) =>
    run('crl_flow', ['--biflow', '--format=csv', ...args, trace])
      .stdout.trim()
      .split('\n');
  expect(lines('--where', 'dst port 53')).toEqual(lines().filter((line) => !line.includes(',123,')));
});

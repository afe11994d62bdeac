import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { build } from '@coral/proto';
import { binPath, describeWith, pcapFile, run, runTool, scratchFile, t2Rows, testWith, waitFor } from '@coral/testing';
import { flows, listen, needs, packets } from './live.fixture.ts';

const fileOf = (name, frames) => scratchFile(name, pcapFile(frames.map((bytes, n) => ({ time: 1 + n / 1e3, bytes }))));
const total = (text) => t2Rows(text).reduce((sum, row) => sum + Number(row[6]), 0);
const dropped = (text) => Number(/# Packets dropped: (\d+)/.exec(text)?.[1]);
const ipv4 = (fields, payload) => build.ethernet(0x0800, build.ipv4({ protocol: 17, ...fields }, payload));

/** A datagram in two fragments, which the kernel could join. */
function fragments(id) {
  const whole = build.udp(5000 + id, 53, Buffer.alloc(56));
  const halves = [ipv4({}, whole.subarray(0, 32)), ipv4({}, whole.subarray(32))].map((bytes) => Buffer.from(bytes));
  for (const [n, frame] of halves.entries()) {
    frame.writeUInt16BE(id, 18);
    frame.writeUInt16BE(n === 0 ? 0x2000 : 4, 20);
    let sum = -frame.readUInt16BE(24);
    for (let at = 14; at < 34; at += 2) sum += frame.readUInt16BE(at);
    frame.writeUInt16BE(0xffff - (sum % 0xffff), 24);
  }
  return halves;
}
const frames = [...packets.map(({ bytes }) => bytes), ...[1, 2, 3, 4].flatMap(fragments)];
const mixed = fileOf('mixed.pcap', frames);

/** Starts another capture in the same namespace. What it returns ends that, and gives its output. */
async function beside({ child }, command) {
  const other = spawn('nsenter', ['-n', '-t', String(child.pid), ...command]);
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) other[name].on('data', (chunk) => (output[name] += chunk));
  const closed = new Promise((resolve) => other.on('close', resolve));
  await waitFor(() => /listening|capturing/.test(output.stderr));
  return () => (other.kill('SIGINT'), closed.then(() => output.stdout));
}

describeWith([...needs, 'tcpdump'], 'a link that is spread over sockets', () => {
  test.each([
    [1, 'far'],
    [2, 'far'],
    [4, 'far'],
    [4, 'lo'],
  ])('with %d threads, if:%s has the flows that tcpdump captured, in the same order', async (threads, link) => {
    const before = 'echo 1 > /proc/sys/net/ipv6/conf/lo/disable_ipv6 && ip link set lo up';
    const capture = await listen([`--threads=${threads}`, `if:${link}`], {}, { before });
    const dump = scratchFile(`dump-${threads}-${link}.pcap`, '');
    const tcpdump = [
      'tcpdump',
      '-Z',
      'root',
      '-B',
      '65536',
      '--immediate-mode',
      '-s',
      '2000',
      '-c',
      String(frames.length),
      '-ni',
      link,
      '-w',
      dump,
    ];
    const endDump = await beside(capture, tcpdump);
    capture.inside('tcpreplay', '-qt', '-i', link === 'lo' ? 'lo' : 'near', mixed);
    const { stdout, stderr } = await capture.finish('SIGINT');
    await waitFor(() => readFileSync(dump).length === readFileSync(mixed).length);
    await endDump();
    const inOrder = (text) => t2Rows(text).map((row) => row.slice(0, 9));
    expect(stderr).toContain(`on ${threads} socket`);
    expect(total(stdout)).toBe(frames.length);
    expect(inOrder(stdout)).toEqual(inOrder(run('crl_flow', [dump]).stdout));
  });

  test('packets are written in the order of the link, and a second capture takes none of them', async () => {
    const copy = scratchFile('copy.pcap', '');
    const capture = await listen(['--threads=4', '-o', copy, 'if:far'], {}, { command: 'crl_to_pcap' });
    const endOther = await beside(capture, [binPath('crl_flow'), '-Cv=2', '--threads=4', 'if:far']);
    capture.replay(1, mixed);
    const [, other] = await Promise.all([capture.finish('SIGINT'), endOther()]);
    const printed = (file) => runTool('tcpdump', ['-ntqer', file]).stdout;
    expect(printed(copy)).toBe(printed(mixed));
    expect(flows(other)).toEqual(flows(run('crl_flow', [mixed]).stdout));
  });

  test('on a link that is already busy, no packet is seen twice or missed after the first', async () => {
    const COUNT = 20_000;
    const numbered = Array.from({ length: COUNT }, (_, n) => ipv4({}, build.udp(1 + n, 9)));
    const before = `{ tcpreplay -q -T nano --pps 20000 -l 0 -i near ${fileOf('numbered.pcap', numbered)} >&2 & echo "sender $!" >&2; }`;
    const capture = await listen(['--threads=4', '-Cp=4000', 'if:far'], {}, { before });
    try {
      await waitFor(() => capture.output.stdout.includes('# end trace'));
    } finally {
      process.kill(Number(/sender (\d+)/.exec(capture.output.stderr)[1]), 'SIGKILL');
    }
    const ports = t2Rows(capture.output.stdout).map((row) => Number(row[4]));
    expect(ports).toEqual(Array.from({ length: 4000 }, (_, n) => 1 + ((ports[0] - 1 + n) % COUNT)));
  });

  test('an idle socket holds up neither a packet nor the end of an interval', async () => {
    const capture = await listen(['--threads=4', '-Ci=0.1', 'if:far']);
    capture.replay(1, fileOf('one.pcap', [frames[1]]));
    await waitFor(() => total(capture.output.stdout) === 1);
    const { length } = capture.output.stdout;
    await waitFor(() => capture.output.stdout.slice(length).split('# end trace').length > 3);
    expect((await capture.finish('SIGINT')).stderr).not.toContain('warning');
  });

  test("every socket's drops are counted", async () => {
    const capture = await listen(['--threads=4', '-Cm=user', 'if:far'], { CORAL_RING_MB: '16' });
    capture.child.kill('SIGSTOP');
    capture.replay(20, mixed);
    capture.child.kill('SIGCONT');
    const { stdout } = await capture.finish('SIGINT');
    expect(dropped(stdout)).toBeGreaterThan(10 * frames.length);
    expect(total(stdout) + dropped(stdout)).toBe(20 * frames.length);
  });

  test('both directions share a socket: once requests have filled it, the replies are lost and others are not', async () => {
    const [client, server] = ['192.0.2.1', '198.51.100.2'];
    const datagram = (src, dst, from, to) => ipv4({ src, dst }, build.udp(from, to, Buffer.alloc(1400)));
    const others = Array.from({ length: 50 }, (_, n) => datagram(server, client, 53, 2000 + n));
    const requests = Array(4000).fill(datagram(client, server, 1024, 53));
    const capture = await listen(['--threads=8', '-Cm=user', 'if:far'], { CORAL_RING_MB: '32' });
    capture.child.kill('SIGSTOP');
    capture.replay(1, fileOf('talk.pcap', [...requests, datagram(server, client, 53, 1024), ...others]));
    capture.child.kill('SIGCONT');
    const answered = t2Rows((await capture.finish('SIGINT')).stdout).flatMap((row) =>
      row[0] === server ? row[5] : [],
    );
    expect(answered).not.toContain('1024');
    expect(answered.length).toBeGreaterThan(25);
  });

  test.each([1, 4])('with %d threads, a filter that only the kernel can run loses nothing', async (threads) => {
    const capture = await listen([`--threads=${threads}`, '-Cfilter=inbound', 'if:far']);
    capture.replay(1, mixed);
    capture.inside('tcpreplay', '-qt', '-i', 'far', mixed);
    expect(total((await capture.finish('SIGINT')).stdout)).toBe(frames.length);
  });

  testWith(['cc'], 'without fan-out, one socket takes all', async () => {
    const source = `#define _GNU_SOURCE
      #include <dlfcn.h>
      int setsockopt(int fd, int level, int name, const void* value, unsigned size) {
        int (*real)(int, int, int, const void*, unsigned) = dlsym(RTLD_NEXT, "setsockopt");
        return level == 263 && name == 18 ? -1 : real(fd, level, name, value, size);
      }`;
    const library = scratchFile('no-fanout.so', '');
    expect(runTool('cc', ['-shared', '-fPIC', '-o', library, scratchFile('no.c', source), '-ldl']).status).toBe(0);
    const capture = await listen(['--threads=4', 'if:far'], { LD_PRELOAD: library });
    capture.replay(1, mixed);
    const { stdout, stderr } = await capture.finish('SIGINT');
    expect([total(stdout), stderr]).toEqual([frames.length, expect.stringContaining('on 1 socket')]);
  });
});

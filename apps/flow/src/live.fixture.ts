import { spawn } from 'node:child_process';
import { build } from '@coral/proto';
import { binPath, pcapFile, runTool, scratchFile, t2Rows, waitFor } from '@coral/testing';

export const packets = Array.from({ length: 3000 }, (_, n) => {
  const transport = (n % 3 ? build.tcp : build.udp)(1024 + (n % 50), n % 2 ? 80 : 443, Buffer.alloc(n % 1400));
  const fields = { protocol: n % 3 ? 6 : 17 };
  const [type, ip] = n % 5 ? [0x0800, build.ipv4(fields, transport)] : [0x86dd, build.ipv6(fields, transport)];
  return {
    time: 1 + n / 1000,
    bytes: n % 7 ? build.ethernet(type, ip) : build.ethernet(0x8100, build.vlan(9, type, ip)),
  };
});
export const trace = scratchFile('replayed.pcap', pcapFile(packets));
/** Flows without their times. */
export const flows = (text: string) =>
  t2Rows(text)
    .map((row) => row.slice(0, 9).join(' '))
    .sort();

// IPv6 is turned off so that the kernel sends nothing of its own.
export const VETH_PAIR = `echo 1 > /proc/sys/net/ipv6/conf/default/disable_ipv6
  ip link add name near type veth peer name far && ip link set near up && ip link set far up`;

/** Starts a command in a network namespace of its own, which ends with it. `before` is shell to run there first. */
export async function listen(args: string[], env = {}, { command = 'crl_flow', before = 'true' } = {}) {
  const script = `${VETH_PAIR} && ${before} && exec "$@"`;
  const child = spawn('unshare', ['-n', 'sh', '-c', script, 'sh', binPath(command), '-Cv=2', ...args], {
    env: { ...process.env, ...env },
  });
  const output = { stdout: '', stderr: '', status: undefined as number | null | undefined };
  child.stdout.on('data', (chunk) => (output.stdout += chunk));
  child.stderr.on('data', (chunk) => (output.stderr += chunk));
  child.on('close', (status) => (output.status = status));
  started.push(child);
  const sources = args.filter((arg) => arg.startsWith('if:')).length;
  await waitFor(() => output.stderr.split('capturing').length > sources || output.status !== undefined);
  const inside = (...command: string[]) =>
    expect(runTool('nsenter', ['-n', '-t', String(child.pid), ...command]).status).toBe(0);
  const finish = async (signal?: 'SIGINT') => {
    if (signal) child.kill(signal);
    await waitFor(() => output.status !== undefined);
    return output;
  };
  return {
    child,
    output,
    inside,
    finish,
    replay: (loops = 1, file = trace) => inside('tcpreplay', '-qt', '-l', String(loops), '-i', 'near', file),
  };
}
const started: ReturnType<typeof spawn>[] = [];
afterAll(() => started.forEach((child) => child.kill('SIGKILL')));

const canIsolate = runTool('sh', ['-c', 'unshare -n ip link add name a type veth']).status === 0;
export const needs = ['addon', 'libpcap', 'tcpreplay', 'nsenter', canIsolate ? 'root' : 'a-network-namespace'];

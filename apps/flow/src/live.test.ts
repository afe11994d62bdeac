import { binPath, describeWith, pcapFile, run, runTool, scratchFile, t2Rows, testWith, waitFor } from '@coral/testing';
import { flows, listen, needs, packets, trace, VETH_PAIR } from './live.fixture.ts';

async function replayed(args: string[]) {
  const capture = await listen(args);
  capture.replay();
  return capture.finish('SIGINT');
}

describeWith(needs, 'live capture', () => {
  test('gives the flows of the file that is replayed, from headers alone', async () => {
    const { stdout, stderr, status } = await replayed(['if:far']);
    expect(flows(stdout)).toEqual(flows(run('crl_flow', [trace]).stdout));
    expect(stdout).toContain('# Table IDs: 0[0], 0[9]');
    expect([status, stderr]).toEqual([0, expect.stringContaining('snap length 256')]);
  });

  test('filters in the kernel, and merges two interfaces', async () => {
    const filter = '-Cfilter=udp port 80';
    const { stdout } = await replayed([filter, '-Cipfilter=ip6', '-m', 'if:far', 'if:near']);
    const total = (text: string) => t2Rows(text).reduce((sum, row) => sum + Number(row[6]), 0);
    expect(t2Rows(stdout).every((row) => row[2] === '17' && row[5] === '80' && row[0].includes(':'))).toBe(true);
    // The receiving kernel takes a VLAN tag off before the filter runs; the sending one does not.
    const [untagged, all] = [[filter, '-Cipfilter=ip6'], ['-Cipfilter=ip6 and udp port 80']].map((args) =>
      total(run('crl_flow', [...args, trace]).stdout),
    );
    expect(total(stdout)).toBe(untagged + all);
  });

  test('if:any sees both ends, and iomode sets the snap length', async () => {
    const { stdout, stderr } = await replayed(['-Cm=first=100', '-Cfilter=inbound', '-m', 'if:any']);
    expect(flows(stdout)).toEqual(flows(run('crl_flow', ['-m', trace]).stdout));
    expect(stderr).toContain('snap length 100');
  });

  test('intervals close, and a duration ends, on a silent link', async () => {
    const { stdout, status } = await (await listen(['-Ci=0.25', '-Cd=1', '--no-partial', 'if:far'])).finish();
    expect([status, stdout.match(/duration: 0\.250000 s/g)?.length]).toEqual([0, 4]);
  });

  test('every packet is counted or reported as dropped', async () => {
    const capture = await listen(['-Cdi=0.1', '-Cm=user', 'if:far'], { CORAL_RING_MB: '1' });
    capture.child.kill('SIGSTOP');
    capture.replay(3);
    capture.child.kill('SIGCONT');
    await waitFor(() => /if:far: [\d,]+ packets dropped/.test(capture.output.stderr));
    const { stdout } = await capture.finish('SIGINT');
    const dropped = Number(/# Packets dropped: (\d+)/.exec(stdout)?.[1]);
    expect(dropped).toBeGreaterThan(0);
    expect(t2Rows(stdout).reduce((sum, row) => sum + Number(row[6]), dropped)).toBe(3 * packets.length);
  });

  testWith(['cc'], "libpcap's warning about a device is passed on", async () => {
    // No virtual device draws a warning, so this library is libpcap with one added to each activation.
    const source = `#include <dlfcn.h>
      int pcap_activate(void* handle) {
        int (*real)(void*) = dlsym(dlopen(REAL, RTLD_LAZY), "pcap_activate");
        int status = real(handle);
        return status == 0 ? 2 : status;
      }`;
    const real = /\S+libpcap\.so\S*$/m.exec(runTool('/sbin/ldconfig', ['-p']).stdout)?.[0] ?? '';
    const library = scratchFile('warning.so', '');
    const flags = ['-shared', '-fPIC', `-DREAL="${real}"`, '-Wl,--no-as-needed', real, '-ldl'];
    expect(runTool('cc', ['-o', library, scratchFile('warning.c', source), ...flags]).status).toBe(0);
    const { stderr, status } = await (await listen(['if:far'], { CORAL_LIBPCAP: library })).finish('SIGINT');
    expect([status, stderr]).toEqual([0, expect.stringMatching(/warning: if:far: .*promiscuous/)]);
  });

  test('if:any, which cannot be promiscuous, gets no warning of that', async () => {
    expect((await (await listen(['if:any'])).finish('SIGINT')).stderr).not.toContain('warning');
  });

  test('an interface that vanishes ends the capture with what was counted', async () => {
    const capture = await listen(['if:far']);
    capture.inside('ip', 'link', 'delete', 'near');
    const { stdout, stderr, status } = await capture.finish();
    expect([status, stdout, stderr]).toEqual([
      1,
      expect.stringContaining('# end trace'),
      expect.stringMatching(/if:far: .*(disappeared|down)/),
    ]);
  });

  test.each([
    [['if:far', 'if:any'], 3],
    [['-Ci=300', 'if:far'], 1],
  ])(
    'with %j, an interface that vanishes is reported at once, and counted again when it is back',
    async (args, times) => {
      const capture = await listen(args);
      capture.inside('ip', 'link', 'delete', 'near');
      await waitFor(() => /if:far: .*; waiting for it to come back/.test(capture.output.stderr));
      capture.inside('sh', '-c', VETH_PAIR);
      await waitFor(() => capture.output.stderr.includes('if:far: is back'));
      capture.replay();
      const { stdout, status } = await capture.finish('SIGINT');
      expect([status, t2Rows(stdout).reduce((sum, row) => sum + Number(row[6]), 0)]).toEqual([
        0,
        times * packets.length,
      ]);
    },
  );

  test('intervals go on while an interface is away, and one that never came back is an error', async () => {
    const capture = await listen(['-Ci=0.1', 'if:far']);
    capture.inside('ip', 'link', 'set', 'far', 'down');
    capture.inside('ip', 'link', 'delete', 'near');
    await waitFor(() => capture.output.stderr.includes('waiting for it'));
    const { length } = capture.output.stdout;
    await waitFor(() => capture.output.stdout.slice(length).split('# end trace').length > 3);
    expect((await capture.finish('SIGINT')).status).toBe(1);
  });

  test.each([
    [[], 'if:nosuch', /no such interface; this system has lo, .*any/],
    [[], 'if:lo', /ip link set lo up/],
    [['setpriv', '--bounding-set=-net_raw'], 'if:lo', /no permission to capture; run as root/],
    [['env', 'CORAL_LIBPCAP=/nowhere.so'], 'if:lo', /if:lo needs libpcap: CORAL_LIBPCAP/],
    [['env', 'CORAL_NATIVE=0'], 'if:lo', /needs libpcap: .*CORAL_NATIVE=0/],
  ])('%j %s says what to do', (prefix, source, message) => {
    const { status, stderr } = runTool('unshare', ['-n', ...prefix, binPath('crl_flow'), source]);
    expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
  });
});

describeWith(['addon', 'libpcap'], 'crl_flow', () => {
  test("a wrong filter gets libpcap's message and status 2", () => {
    expect(run('crl_flow', ['-Cfilter=tcp prt 80', trace])).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('syntax error'),
    });
  });
});

test('--no-partial leaves out snapped packets', () => {
  const file = scratchFile('snapped.pcap', pcapFile([packets[1], { ...packets[2], wire: 1500 }]));
  expect(t2Rows(run('crl_flow', ['--no-partial', file]).stdout).map((row) => row[4])).toEqual(['1025']);
});

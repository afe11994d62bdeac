import { build } from '@coral/proto';
import { describeWith, erfRecord, pcapFile, pcapng, scratchFile } from '@coral/testing';
import { readAll } from '../reading.fixture.ts';

const v4 = build.ipv4({ protocol: 6 }, build.tcp(1024, 80));
const v6 = build.ipv6({ protocol: 17 }, build.udp(53, 53));
const frames = [
  build.ethernet(0x0800, v4),
  build.ethernet(0x86dd, v6),
  build.ethernet(0x8100, build.vlan(7, 0x0800, v4)),
  build.ethernet(0x8847, build.bytes('000101ff', v6)),
  build.ethernet(0x0806, Buffer.alloc(28)),
];
const stamped = frames.map((bytes, n) => ({ time: n + 1, bytes }));
const mixed = scratchFile('mixed.pcap', pcapFile(stamped));
const passing = async (commands: string[], file = mixed, options = {}) =>
  (await readAll(commands, [file], options)).times;

describeWith(['addon', 'libpcap'], 'filters', () => {
  test.each([
    [['filter=tcp'], [1]],
    [['filter=not ip'], [2, 3, 4, 5]],
    [['filter=tcp or udp', 'filter=ip6'], [2]],
    [['filter=vlan 7', 'filter=tcp'], [3]],
    [['m=vlan', 'filter=tcp or udp'], [3]],
    [['m=vlan', 'filter=vlan and tcp'], [3]],
    [['ipfilter=ip'], [1, 3]],
    [['ipfilter=ip6'], [2, 4]],
    [['ipfilter=not tcp'], [2, 4]],
    [['ipfilter=len = 40'], [1, 3]],
    [['ipfilter=port 53', 'filter=mpls'], [4]],
    [
      ['ipfilter=ip or ip6', 'sp=1', 'p=3'],
      [2, 3],
    ],
    [['filter=ip6 protochain 17'], [2]],
  ])('%j passes packets %j', async (commands, expected) => {
    expect(await passing(commands)).toEqual(expected);
  });

  test("the program's own filter joins the configuration's", async () => {
    expect(await passing(['filter=ip or arp'], mixed, { filter: 'not arp' })).toEqual([1]);
  });

  test('the vlan iomode is for its own source alone', async () => {
    const { packets } = await readAll([`src=${mixed},vlan`, 'filter=tcp'], [mixed]);
    expect(packets.map(({ iface, time }) => [iface, time])).toEqual([
      [0, 3],
      [1, 1],
    ]);
  });

  test('ERF is filtered as its link type', async () => {
    const file = scratchFile('a.erf', Buffer.concat(stamped.map((packet) => erfRecord(packet))));
    expect(await passing(['filter=ether proto 0x806 or port 80'], file)).toEqual([1, 5]);
  });

  test('each interface has its own program, and one that libpcap cannot parse starts at IP', async () => {
    const ng = pcapng();
    const pppWithDirection = build.bytes('01 ff03 0021', v4);
    const packets = [frames[0], v4, pppWithDirection, v6, Buffer.alloc(60)];
    const blocks = [ng.section(), ...[1, 101, 204, 229, 147].map((linkType) => ng.iface(linkType))];
    blocks.push(...packets.map((bytes, n) => ng.packet(n, BigInt(1e6 * (n + 1)), bytes)));
    const file = scratchFile('a.pcapng', Buffer.concat(blocks));
    expect(await passing(['filter=ip and tcp port 80'], file)).toEqual([1, 2, 3]);
    const { times, warnings } = await readAll(['filter=ether src 2:0:0:0:0:1'], [file]);
    expect(times).toEqual([1]);
    expect(warnings).toContainEqual(expect.stringMatching(/ethernet addresses .* no packet of link type 101 passes/));
  });

  test('rejected packets still move the intervals', async () => {
    const { ends } = await readAll(['filter=udp', 'i=2'], [mixed]);
    expect(ends.map(({ begin }) => Number(begin) / 1e9)).toEqual([1, 3, 5]);
  });

  test('a filter that passes nothing of a tagged trace gets a hint, and only then', async () => {
    expect((await readAll(['filter=icmp'], [mixed])).warnings).toEqual([expect.stringContaining('-Cipfilter')]);
    expect((await readAll(['filter=tcp'], [mixed])).warnings).toEqual([]);
    expect((await readAll(['filter=icmp'], [scratchFile('a', pcapFile(stamped.slice(0, 2)))])).warnings).toEqual([]);
  });

  test.each([
    ['filter=tcp prt 80', /^-Cfilter=tcp prt 80: .*syntax error/],
    ['ipfilter=port nosuchservice', /^-Cipfilter=.*unknown port/],
    ['filter=tcp and udp', /rejects all packets/],
    ['filter=wlan type mgt', /802\.11/],
  ])("%s gets libpcap's message", async (command, message) => {
    await expect(passing([command])).rejects.toMatchObject({
      code: 'CORAL_USAGE',
      message: expect.stringMatching(message),
    });
  });

  test('a wrong expression is refused even with no packet to try it on', async () => {
    await expect(passing(['filter=(('], scratchFile('empty', pcapFile([])))).rejects.toThrow('syntax error');
  });
});

// The report of each real capture, against tshark.
import { BlockList } from 'node:net';
import { join } from 'node:path';
import { corpusFiles, corpusPath, describeWith, runTool, scratchDir } from '@coral/testing';
import { served } from './report.fixture.ts';

const CAPTURES = [
  ...corpusFiles('apps').flatMap((name) => (/\.pcap(ng)?$/.test(name) ? `apps/${name}` : [])),
  // Two captures years apart, whose intervals are not aligned.
  'traces/ndpi-1kxun.pcap',
];

const PRIVATE = new BlockList();
for (const prefix of ['10.0.0.0/8', '172.16.0.0/12', '192.168.0.0/16', 'fc00::/7']) {
  const [address, length] = prefix.split('/');
  PRIVATE.addSubnet(address, Number(length), address.includes(':') ? 'ipv6' : 'ipv4');
}
const isPrivate = (address) => PRIVATE.check(address, address.includes(':') ? 'ipv6' : 'ipv4');

const micros = (seconds) => Math.round(seconds * 1e6);
const bytesOf = (some) => some.reduce((sum, { bytes }) => sum + bytes, 0);

/** A frame by its outer IP header. */
function packetOf(line) {
  const [epoch, length, src, dst, payload, src6, dst6] = line.split('\t');
  const time = Number(epoch.replace(/\.(\d{6})\d*/, '$1'));
  if (length) return { time, bytes: Number(length), src, dst };
  return payload ? { time, bytes: 40 + Number(payload), src: src6, dst: dst6 } : [];
}

/** tshark is slow to start, so it reads all the captures as one, and decodes nothing above IP. */
function packetsByCapture() {
  const paths = CAPTURES.map((name) => corpusPath(name));
  const joined = join(scratchDir(), 'all.pcapng');
  runTool('mergecap', ['-a', '-w', joined, ...paths]);
  const fields = ['frame.time_epoch', 'ip.len', 'ip.src', 'ip.dst', 'ipv6.plen', 'ipv6.src', 'ipv6.dst'];
  const off = ['tcp', 'udp', 'icmp', 'icmpv6'].flatMap((name) => ['--disable-protocol', name]);
  const args = ['-nr', joined, ...off, '-Tfields', '-Eoccurrence=f', ...fields.map((name) => `-e${name}`)];
  const frames = runTool('tshark', args).stdout.split('\n');
  const counts = runTool('capinfos', ['-Trc', ...paths]).stdout.match(/\d+$/gm);
  return new Map(CAPTURES.map((name, n) => [name, frames.splice(0, Number(counts[n])).flatMap(packetOf)]));
}

describeWith(['corpus', 'tshark', 'mergecap', 'capinfos'], 'the report', () => {
  let expected;
  beforeAll(() => void (expected = packetsByCapture()));

  test.each(CAPTURES)("of %s has tshark's bytes at their times, and no private address in a country", async (name) => {
    const server = await served('coral', ['report', '--port', '0', corpusPath(name)]);
    const packets = expected.get(name);

    const { points, total } = await server.json('api/totals?points=10000');
    expect(total.bytes).toBe(bytesOf(packets));
    // The last interval ends with its last packet. Its beginning and its length are each cut to the microsecond.
    const endOf = (point) => micros(point.to) + (point === points.at(-1) ? 2 : 0);
    const within = (point) => packets.filter(({ time }) => micros(point.from) <= time && time < endOf(point));
    expect(points.map(({ bytes }) => bytes)).toEqual(points.map((point) => bytesOf(within(point))));
    // Idle time counts too, or the mean would be too high.
    expect(points.slice(0, -1).filter(({ seconds }) => seconds === 0)).toEqual([]);

    for (const side of ['src', 'dst']) {
      for (const by of [`${side}_country`, `${side}_as`]) {
        const { entries } = await server.json(`api/top?by=${by}&key=private`);
        expect(bytesOf(entries)).toBe(bytesOf(packets.filter((packet) => isPrivate(packet[side]))));
      }
    }
    await server.stop();
  });
});

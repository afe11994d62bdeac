import { join } from 'node:path';
import { corpusFiles, corpusPath, describeWith, runTool, scratchDir } from '@coral/testing';
import { jsonOf, linesOf } from './counting.fixture.ts';
import { wiresharkPackets } from './wireshark-packets.fixture.ts';

/** Packets and bytes by a key, as sorted lines. A packet whose key is undefined is left out. */
function tally(packets, keyOf) {
  const sums = new Map();
  for (const packet of packets) {
    const key = keyOf(packet);
    const [count, bytes] = sums.get(key) ?? [0, 0];
    if (key !== undefined) sums.set(key, [count + 1, bytes + packet.length]);
  }
  return [...sums].map(([key, sum]) => `${key} ${sum.join(' ')}`).sort();
}

const summed = (rows, keyOf) => {
  const sums = new Map();
  for (const row of rows) {
    const [count, bytes] = sums.get(keyOf(row)) ?? [0, 0];
    sums.set(keyOf(row), [count + row.pkts, bytes + row.bytes]);
  }
  return [...sums].map(([key, sum]) => `${key} ${sum.join(' ')}`).sort();
};

describeWith(['corpus', 'tshark', 'mergecap'], "over the corpus, the counts equal tshark's", () => {
  // These are the files that Wireshark can join into one, which tshark then reads in a single run.
  const files = corpusFiles('traces')
    .filter((name) => /\.(pcap|pcapng|cap|dmp|snoop)(\.gz)?$/.test(name))
    .map((name) => corpusPath('traces', name));
  const sources = ['-Ci=0', '[', ...files, ']'];
  let all, packets;
  beforeAll(() => {
    const joined = join(scratchDir(), 'corpus.pcapng');
    expect(runTool('mergecap', ['-a', '-I', 'none', '-w', joined, ...files])).toMatchObject({ status: 0 });
    all = wiresharkPackets(joined);
    packets = all.filter(Boolean);
    expect(packets.length).toBeGreaterThan(10_000);
  });

  test('crl_rate', () => {
    const [row] = jsonOf('crl_rate', ['-s', ...sources]);
    expect([`ipv4 ${row.ipv4_pkts} ${row.ipv4_bytes}`, `ipv6 ${row.ipv6_pkts} ${row.ipv6_bytes}`]).toEqual(
      tally(packets, ({ family }) => family),
    );
    expect(row.non_ip + row.unknown).toBe(all.length - packets.length);
  });

  test.each(['ipv4', 'ipv6'])('crl_stats, %s', (family) => {
    const own = packets.filter((packet) => packet.family === family);
    const distinct = (keyOf) => tally(own, keyOf).length;
    const ports = (protocol, end) =>
      distinct((packet) => (packet.protocol === protocol ? packet.ports?.[end] : undefined));
    const expected = {
      pkts: own.length,
      bytes: own.reduce((sum, { length }) => sum + length, 0),
      flows: distinct(({ src, dst, protocol, ports }) => `${src} ${dst} ${protocol} ${ports}`),
      addresses: new Set(own.flatMap(({ src, dst }) => [src, dst])).size,
      sources: distinct(({ src }) => src),
      destinations: distinct(({ dst }) => dst),
      tcp_sports: ports(6, 0),
      tcp_dports: ports(6, 1),
      udp_sports: ports(17, 0),
      udp_dports: ports(17, 1),
      icmp_type_codes: distinct(({ protocol, ports }) =>
        protocol === (family === 'ipv4' ? 1 : 58) ? ports?.join() : undefined,
      ),
    };
    const [row] = jsonOf('crl_stats', sources);
    expect(Object.fromEntries(Object.keys(expected).map((key) => [key, row[`${family}_${key}`]]))).toEqual(expected);
  });

  test('crl_hist', () => {
    const rows = jsonOf('crl_hist', sources);
    const table = (name, keyOf) =>
      summed(
        rows.filter((row) => row.table === name),
        keyOf,
      );
    expect(table('protocol', ({ pro }) => pro)).toEqual(tally(packets, ({ protocol }) => protocol));
    expect(table('length', ({ length }) => length)).toEqual(tally(packets, ({ length }) => length));
    expect(table('protocol_length', ({ pro, length }) => `${pro} ${length}`)).toEqual(
      tally(packets, ({ protocol, length }) => `${protocol} ${length}`),
    );
    expect(table('fragments', ({ pro }) => pro)).toEqual(
      tally(packets, ({ protocol, isFragment }) => (isFragment ? protocol : undefined)),
    );

    const withPorts = (pro) => packets.filter(({ protocol, ports }) => protocol === pro && ports);
    for (const { pro, sport, dport, pkts } of rows.filter((row) => row.table === 'port_matrix')) {
      const matching = withPorts(pro).filter(
        ({ ports }) => [0, ports[0]].includes(sport) && [0, ports[1]].includes(dport),
      );
      expect([pro, sport, dport, pkts]).toEqual([pro, sport, dport, matching.length]);
    }
    for (const [pro, end, name] of [
      [6, 0, 'sport'],
      [6, 1, 'dport'],
      [17, 0, 'sport'],
      [17, 1, 'dport'],
    ]) {
      const byPort = tally(withPorts(pro), ({ ports }) => ports[end]).map((line) => line.split(' ').map(Number));
      const top = rows.filter((row) => row.table === `top_${name}` && row.pro === pro);
      expect(top.map((row) => [row[name], row.pkts, row.bytes])).toEqual(
        byPort.sort((a, b) => b[1] - a[1] || a[0] - b[0]).slice(0, 10),
      );
    }
    const web = rows.filter(({ app, pro }) => app === 'http' && pro === 6);
    expect(summed(web, ({ length }) => length)).toEqual(
      tally(withPorts(6), ({ ports, length }) => (ports.includes(80) ? length : undefined)),
    );
  });

  test('crl_tos', () => {
    expect(summed(jsonOf('crl_tos', sources), ({ tos }) => tos)).toEqual(tally(packets, ({ tos }) => tos));
  });

  test('crl_sample', () => {
    const rows = jsonOf('crl_sample', sources).filter(({ counter }) => counter.startsWith('tcp_'));
    expect(summed(rows, ({ counter }) => counter)).toEqual([
      ...tally(packets, ({ flags }) => (flags & 0x10 ? 'tcp_ack' : undefined)),
      ...tally(packets, ({ flags }) => (flags & 0x08 ? 'tcp_push' : undefined)),
    ]);
  });

  test('crl_ipmatrix and crl_ips', () => {
    const pair = ({ src, dst }) => `${src} ${dst}`;
    expect(summed(jsonOf('crl_ipmatrix', sources), pair)).toEqual(tally(packets, pair));
    const addresses = packets.flatMap(({ family, src, dst }) => (family === 'ipv4' ? [src, dst] : []));
    expect(linesOf('crl_ips', ['-Cv=0', ...sources.slice(1)])).toEqual([...new Set(addresses)]);
  });
});

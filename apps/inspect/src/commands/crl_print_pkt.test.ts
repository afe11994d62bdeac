import { build } from '@coral/proto';
import { erfRecord, pcapFile, run, scratchFile, t2Rows } from '@coral/testing';

const { bytes, ethernet, ipv4, ipv6, tcp, udp } = build;
const segment = tcp(1024, 80, Buffer.from('hi\x1b'), 0x59);
segment.writeUInt32BE(4_000_000_000, 4);
segment.writeUInt32BE(77, 8);
const web = ethernet(0x0800, ipv4({ protocol: 6, id: 9 }, segment));
const traceOf = (...frames) =>
  scratchFile(
    'in.pcap',
    pcapFile(frames.map((frame) => ({ time: '1.000002', bytes: frame, ...(frame.wire && frame) }))),
  );
const print = (args, ...frames) => run('crl_print_pkt', [...args, traceOf(...frames)]).stdout;
const protocols = (args, frame) => print(args, frame).match(/(?<=^ {2})\w+/gm);

test('by default it numbers the packets and prints every layer', () => {
  expect(print([], web, web).match(/^packet \d/gm)).toEqual(['packet 1', 'packet 2']);
  expect(protocols([], web)).toEqual(['ETHER', 'IPv4', 'TCP', '3']);
});

test('-m and -l choose layers, and a tunnel is above the layer that carries it', () => {
  expect(protocols(['-m3', '-l4'], web)).toEqual(['IPv4', 'TCP']);
  expect(protocols(['-m5'], web)).toEqual(['3']);
  expect(
    protocols(['-l4'], ethernet(0x0800, ipv4({ protocol: 17 }, udp(1, 4789, bytes('08000000 00000100', web))))),
  ).toEqual(['ETHER', 'IPv4', 'UDP']);
  expect(run('crl_print_pkt', ['-m4', '-l3', 'sample:']).status).toBe(2);
});

test("-H puts extension headers on IPv6's line, and -h takes that back", () => {
  const frame = ethernet(0x86dd, ipv6({ protocol: 0 }, bytes('1100 0502 0000 0100', udp(1, 2))));
  expect(print(['-H'], frame)).toMatch(
    /^ {2}IPv6 .*; HOPOPTS nextHeader=17 options={type=5 name=router-alert value=0},.*\n {2}UDP/m,
  );
  expect(protocols(['-H', '-h'], frame)).toEqual(['ETHER', 'IPv6', 'HOPOPTS', 'UDP']);
});

test('-c verifies the IP checksum, in both forms', () => {
  const spoiled = Buffer.from(web).fill(1, 24, 26);
  expect(print(['-c'], web, spoiled).match(/checksum=\w+\(.*/g)).toEqual([
    'checksum=0x8e8d(valid)',
    'checksum=0x0101(invalid)',
  ]);
  expect(t2Rows(print(['-s', '-c'], web, spoiled)).map((row) => row.slice(8).join(' '))).toEqual(['36493 1', '257 0']);
});

test('-P leaves out partial packets, and -p takes that back', () => {
  const partial = { bytes: web.subarray(0, 40), wire: web.length };
  expect(print(['-P'], partial)).toBe('');
  expect(print(['-P', '-p'], partial)).toMatch(/TCP \(truncated\) sport=1024 dport=80\n/);
});

test('-s gives a line for each packet, and -e more columns', () => {
  expect(print(['-s'], web)).toBe(
    '#time\tiface\tsrc\tdst\tproto\tlength\tsport\tdport\n1.000002000\t0[0]\t192.0.2.1\t198.51.100.2\t6\t43\t1024\t80\n',
  );
  expect(
    t2Rows(print(['-s', '-e'], web))[0]
      .slice(8)
      .join(' '),
  ).toBe('0 9 64 4000000000 77 F--PE-');
});

test('-x prints a time as its source keeps it', () => {
  expect(t2Rows(print(['-s', '-x'], web))[0][0]).toBe('00000001.00000002');
  const erf = scratchFile('in.erf', erfRecord({ time: '1000000000.5', bytes: web }));
  expect(t2Rows(run('crl_print_pkt', ['-sx', erf]).stdout)[0][0]).toBe('3b9aca00.80000000');
});

test('--format gives the same fields as data', () => {
  expect(JSON.parse(print(['--format', 'json', '-m4'], web))).toMatchObject({
    time: '1.000002000',
    headers: [
      {
        protocol: 'TCP',
        layer: 4,
        offset: 34,
        length: 20,
        fields: { sport: 1024, flags: ['ECE', 'ACK', 'PSH', 'FIN'] },
      },
    ],
    data: '68691b',
  });
  expect(print(['-s', '--format', 'csv'], web)).toBe(
    'time,iface,src,dst,proto,length,sport,dport\n1.000002000,0[0],192.0.2.1,198.51.100.2,6,43,1024,80\n',
  );
  expect(run('crl_print_pkt', ['--format', 'csv', 'sample:']).status).toBe(2);
});

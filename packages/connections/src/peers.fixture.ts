// What tshark and tcptrace say of a corpus file, beside our rows.
import { openCapture } from '@coral/capture';
import { formatAddress, parseAddress } from '@coral/base';
import { decodeIp, IpColumns, PacketKind } from '@coral/proto';
import { corpusPath, pcapFile, runTool, scratchFile } from '@coral/testing';
import { connectionsOf, trackConnections } from './index.ts';

export function commandsFor(file) {
  const link = /legacy(atm|pos|eth)/.exec(file)?.[1].replace('eth', 'ether');
  return link ? [`iomode=phy=${link}`] : [];
}

const open = (file) => openCapture(corpusPath(file), { commands: commandsFor(file) });

export async function ourRows(file, options) {
  const rows = [];
  for await (const batch of trackConnections((await open(file)).events(), options)) rows.push(...connectionsOf(batch));
  return rows;
}

/** A file's IP packets on plain Ethernet, since tcptrace reads few formats and links. */
export async function ethernetCopy(file) {
  const [packets, columns] = [[], new IpColumns()];
  for await (const batch of (await open(file)).batches()) {
    decodeIp(batch, columns);
    for (let i = 0; i < batch.count; i++) {
      if (columns.kind[i] < PacketKind.IPV4) continue;
      const type = columns.kind[i] === PacketKind.IPV4 ? '0800' : '86dd';
      const ip = batch.bytes.subarray(columns.ipOffset[i], batch.offset[i] + batch.captured[i]);
      const bytes = Buffer.concat([Buffer.from(`020000000002020000000001${type}`, 'hex'), ip]);
      const time = `${batch.seconds[i]}.${String(batch.nanos[i]).padStart(9, '0')}`;
      packets.push({ time, bytes, wire: Math.max(bytes.length, 14 + columns.ipLength[i]) });
    }
  }
  return scratchFile(file.replace(/\W/g, '-'), pcapFile(packets, { nanoseconds: true }));
}

const spelt = (address) => formatAddress(parseAddress(address));

export function keyOf({ pro, src, sport, dst, dport }) {
  const end = (address, port) => `${spelt(address)} ${port}`;
  return `${pro} ${[end(src, sport), end(dst, dport)].sort().join(' ')}`;
}

/** Rows or packets by `keyOf`, in their order. */
export function byKey(rows) {
  const groups = new Map();
  for (const row of rows) {
    const key = keyOf(row);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(row);
  }
  return groups;
}

const NAMES = ['tls.handshake.extensions_server_name', 'dtls.handshake.extensions_server_name', 'gquic.tag.sni'];
const FIELDS = [
  ...['frame.time_epoch', 'frame.protocols', 'communityid', 'http.host', ...NAMES],
  ...['ip.src', 'ip.dst', 'ip.len', 'ipv6.src', 'ipv6.dst', 'ipv6.plen', 'udp.srcport', 'udp.dstport', 'udp.length'],
  ...['tcp.srcport', 'tcp.dstport', 'tcp.len', 'tcp.flags', 'tcp.analysis.initial_rtt'],
  ...['ip.flags.mf', 'ipv6.fraghdr.more', 'ip.frag_offset', 'ipv6.fraghdr.offset'],
];
const SETTINGS = ['tcp.reassemble_out_of_order:TRUE', 'ip.defragment:FALSE', 'ipv6.defragment:FALSE'];

/** Every packet by its outermost headers. `pro` is there only for TCP and UDP. */
export function tsharkPackets(path) {
  const options = [...SETTINGS.flatMap((setting) => ['-o', setting]), ...FIELDS.flatMap((name) => ['-e', name])];
  const args = ['-nr', path, '--enable-protocol', 'communityid', '-Tfields', '-Eoccurrence=f', ...options];
  const lines = runTool('tshark', args).stdout.split('\n').slice(0, -1);
  return lines.map((line) => {
    const field = Object.fromEntries(line.split('\t').map((value, n) => [FIELDS[n], value || undefined]));
    const [, , ip, transport, ...inner] = field['frame.protocols'].split(':').filter((name) => !/^ipv6\./.test(name));
    const isTunnel = [transport, ...inner].some((name) => /^(ip|ipv6)$/.test(name)) && !/^icmp/.test(transport);
    const name = [...NAMES, 'http.host'].map((name) => field[name]).find(Boolean);
    return {
      time: BigInt(field['frame.time_epoch'].replace('.', '')),
      layers: [transport, ...inner].join(':'),
      isTunnel,
      isFragment: field[ip === 'ip' ? 'ip.flags.mf' : 'ipv6.fraghdr.more'] === '1',
      isLaterFragment: field[ip === 'ip' ? 'ip.frag_offset' : 'ipv6.fraghdr.offset'] > 0,
      pro: { tcp: 6, udp: 17 }[transport],
      src: field[`${ip}.src`],
      dst: field[`${ip}.dst`],
      sport: Number(field[`${transport}.srcport`]),
      dport: Number(field[`${transport}.dstport`]),
      bytes: ip === 'ip' ? Number(field['ip.len']) : 40 + Number(field['ipv6.plen']),
      payload: transport === 'tcp' ? Number(field['tcp.len']) : field['udp.length'] - 8,
      flags: transport === 'tcp' ? field['tcp.flags'] & 0xff : undefined,
      rtt: transport === 'tcp' ? field['tcp.analysis.initial_rtt'] : undefined,
      communityId: field.communityid,
      name: name
        ?.toLowerCase()
        .replace(/^\[(.*)\].*|:\d+$/, '$1')
        .replace(/\.$/, ''),
    };
  });
}

/** Each connection, with its columns in `a2b` and `b2a`. Times are milliseconds with one decimal. */
export function tcptraceConnections(path) {
  const { stdout } = runTool('tcptrace', ['-n', '-l', '-r', '--csv', path]);
  const lines = stdout.split('\n').filter((line) => /^(conn_#|\d+),/.test(line));
  const [names, ...rows] = lines.map((line) => line.split(',').map((cell) => cell.trim()));
  // tcptrace spells the address ::1 as ":0001".
  return rows
    .filter((cells) => parseAddress(cells[1]))
    .map((cells) => {
      const columns = (suffix) =>
        Object.fromEntries(
          names.flatMap((name, n) =>
            name.endsWith(suffix) ? [[name.slice(0, -suffix.length), Number(cells[n])]] : [],
          ),
        );
      const [, , , sport, dport] = cells;
      const [src, dst] = cells.slice(1, 3).map(spelt);
      return {
        pro: 6,
        src,
        dst,
        sport: Number(sport),
        dport: Number(dport),
        a2b: columns('_a2b'),
        b2a: columns('_b2a'),
      };
    });
}

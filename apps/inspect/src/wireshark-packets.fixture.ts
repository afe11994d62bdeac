import { runTool } from '@coral/testing';

const EXTENSIONS = ['hopopts', 'routing', 'fraghdr', 'dstopts'].map((name) => `ipv6.${name}`);
const PORTS = {
  1: ['icmp.type', 'icmp.code'],
  6: ['tcp.srcport', 'tcp.dstport'],
  17: ['udp.srcport', 'udp.dstport'],
  58: ['icmpv6.type', 'icmpv6.code'],
  132: ['sctp.srcport', 'sctp.dstport'],
};
const FIELDS = [
  ...['protocols', 'len'].map((name) => `frame.${name}`),
  ...['src', 'dst', 'cur_rt', 'proto', 'len', 'dsfield', 'frag_offset', 'flags.mf'].map((name) => `ip.${name}`),
  ...['src', 'dst', 'nxt', 'plen', 'opt.jumbo', 'tclass', 'fraghdr.offset', 'fraghdr.more'].map(
    (name) => `ipv6.${name}`,
  ),
  ...EXTENSIONS.map((name) => `${name}.nxt`),
  ...Object.values(PORTS).flat(),
  'tcp.flags',
];
const SETTINGS = ['ip.defragment', 'ipv6.defragment', 'tcp.desegment_tcp_streams', 'tcp.analyze_sequence_numbers'];

/** The outermost IP header of each packet as Wireshark decodes it, or undefined for a packet without one. */
export function wiresharkPackets(path) {
  const args = [...SETTINGS.flatMap((name) => ['-o', `${name}:FALSE`]), ...FIELDS.flatMap((name) => ['-e', name])];
  // The display filter leaves out pcapng's custom blocks, which tshark lists as frames.
  const lines = runTool('tshark', ['-nr', path, '-Y', 'frame.encap_type', '-Tfields', ...args])
    .stdout.split('\n')
    .slice(0, -1);
  return lines.map((line) => {
    const cells = line.split('\t');
    const field = (name, n = 0) => cells[FIELDS.indexOf(name)].split(',')[n] || undefined;
    const layers = field('frame.protocols')?.split(':') ?? [];
    const at = layers.findIndex((name) => name === 'ip' || name === 'ipv6');
    if (at < 0 || !field(`${layers[at]}.dst`)) return undefined;
    const ip = layers[at] === 'ip' ? ipv4(field) : ipv6(field, layers.slice(at + 1));
    const ports = ip.offset ? [] : (PORTS[ip.protocol] ?? []).map((name) => Number(field(name)));
    const hasPorts = ports.length > 0 && !ports.some(Number.isNaN);
    return {
      ...ip,
      ports: hasPorts ? ports : undefined,
      flags: hasPorts && ip.protocol === 6 ? Number(field('tcp.flags')) : 0,
    };
  });
}

const isSet = (flag) => flag === '1' || flag === 'True';

function ipv4(field) {
  const [protocol, length, tos, offset] = ['proto', 'len', 'dsfield', 'frag_offset'].map((name) =>
    Number(field(`ip.${name}`)),
  );
  const [src, dst] = [field('ip.src'), field('ip.cur_rt') ?? field('ip.dst')];
  return {
    family: 'ipv4',
    src,
    dst,
    protocol,
    length,
    tos,
    offset,
    isFragment: offset > 0 || isSet(field('ip.flags.mf')),
  };
}

function ipv6(field, above) {
  const chain = above.slice(
    0,
    [...above, ''].findIndex((name) => !EXTENSIONS.includes(name)),
  );
  const last = chain.at(-1);
  const protocol = Number(
    last ? field(`${last}.nxt`, chain.filter((name) => name === last).length - 1) : field('ipv6.nxt'),
  );
  const hasHeader = chain.includes('ipv6.fraghdr');
  const offset = hasHeader ? Number(field('ipv6.fraghdr.offset')) : 0;
  return {
    family: 'ipv6',
    src: field('ipv6.src'),
    dst: field('ipv6.dst'),
    protocol,
    length: 40 + (Number(field('ipv6.plen')) || Number(field('ipv6.opt.jumbo') ?? 0)),
    tos: Number(field('ipv6.tclass')),
    offset,
    isFragment: hasHeader && (offset > 0 || isSet(field('ipv6.fraghdr.more'))),
  };
}

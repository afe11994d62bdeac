import { describeWith, run, runTool, t2Rows } from '@coral/testing';
import { joinedCorpus } from './joined-corpus.fixture.ts';

// Wireshark is slow over the five longest traces, so by default it sees the start of each.
const PACKETS = process.env.CORAL_WHOLE_CORPUS ? 0 : 400;

const each =
  (list, name, keep = () => true) =>
  (fields) =>
    (fields[list] ?? []).filter(keep).flatMap((item) => item[name] ?? []);
const option = (name, field) => each('options', field, (item) => item.name === name);
const records = (name, type) => (fields) =>
  ['answers', 'authorities', 'additionals'].flatMap((list) =>
    each(list, name, (item) => !type || item.typeName === type)(fields),
  );
const flag = (name) => (fields) => fields.flags?.includes(name);

/** By our protocol and Wireshark's field: our field, or a function of our fields. */
const FIELDS = {
  ETHER: { 'eth.src': 'src', 'eth.type': 'etherType' },
  VLAN: { 'vlan.id': 'id', 'vlan.priority': 'priority' },
  MPLS: { 'mpls.label': each('labels', 'label'), 'mpls.ttl': each('labels', 'ttl') },
  PPP: { 'ppp.protocol': 'pppProtocol' },
  PPPoED: { 'pppoed.tags.ac_name': each('tags', 'text', (tag) => tag.typeName === 'concentrator') },
  CHDLC: { 'chdlc.protocol': 'etherType' },
  MPoFR: { 'fr.dlci': 'dlci' },
  LINUX_SLL: { 'sll.etype': 'etherType' },
  IEEE80211: { 'wlan.ta': 'transmitter', 'wlan.seq': 'sequence' },
  ARP: { 'arp.opcode': 'operation', 'arp.src.proto_ipv4': 'sender', 'arp.dst.proto_ipv4': 'target' },
  IPX: { 'ipx.src.socket': 'srcSocket', 'ipx.dst.node': 'dstNode', 'ipx.len': 'length' },
  IPv4: {
    'ip.src': 'src',
    'ip.proto': 'protocol',
    'ip.hdr_len': 'headerLength',
    'ip.dsfield.dscp': 'dscp',
    'ip.dsfield.ecn': 'ecn',
    'ip.id': 'id',
    'ip.flags.df': 'dontFragment',
    'ip.flags.mf': 'moreFragments',
    'ip.frag_offset': (fields) => fields.fragmentOffset / 8,
    'ip.ttl': 'ttl',
    'ip.checksum': 'checksum',
    'ip.checksum.status': 'checksumValid',
    'ip.opt.type': each('options', 'type'),
  },
  IPv6: {
    'ipv6.src': 'src',
    'ipv6.dst': 'dst',
    'ipv6.plen': 'payloadLength',
    'ipv6.flow': 'flowLabel',
    'ipv6.hlim': 'hopLimit',
  },
  ROUTING: { 'ipv6.routing.type': 'type', 'ipv6.routing.segleft': 'segmentsLeft' },
  FRAGMENT: { 'ipv6.fraghdr.ident': 'id', 'ipv6.fraghdr.offset': (fields) => fields.fragmentOffset / 8 },
  AH: { 'ah.spi': 'spi', 'ah.sequence': 'sequence' },
  ESP: { 'esp.spi': 'spi', 'esp.sequence': 'sequence' },
  TCP: {
    'tcp.srcport': 'sport',
    'tcp.dstport': 'dport',
    'tcp.seq_raw': 'seq',
    'tcp.ack_raw': 'ack',
    'tcp.flags.ack': flag('ACK'),
    'tcp.window_size_value': 'window',
    'tcp.checksum': 'checksum',
    'tcp.flags.syn': flag('SYN'),
    'tcp.flags.fin': flag('FIN'),
    'tcp.flags.push': flag('PSH'),
    'tcp.options.mss_val': option('MSS', 'size'),
    'tcp.options.wscale.shift': option('window-scale', 'shift'),
    'tcp.options.timestamp.tsval': option('timestamps', 'value'),
    'tcp.options.sack_le': (fields) => option('SACK', 'blocks')(fields).map(({ left }) => left),
  },
  UDP: { 'udp.srcport': 'sport', 'udp.dstport': 'dport', 'udp.length': 'length', 'udp.checksum': 'checksum' },
  SCTP: { 'sctp.verification_tag': 'verificationTag', 'sctp.chunk_type': each('chunks', 'type') },
  ICMP: {
    'icmp.type': 'type',
    'icmp.code': 'code',
    'icmp.seq': 'sequence',
    'icmp.mtu': 'mtu',
    'icmp.mpls.label': (fields) => each('extensions', 'labels')(fields).map(({ label }) => label),
  },
  ICMP6: {
    'icmpv6.type': 'type',
    'icmpv6.code': 'code',
    'icmpv6.mtu': 'mtu',
    'icmpv6.opt.type': each('options', 'type'),
  },
  GRE: { 'gre.proto': 'etherType', 'gre.sequence_number': 'sequence' },
  ERSPAN: { 'erspan.spanid': 'session' },
  VXLAN: { 'vxlan.vni': 'vni' },
  GENEVE: { 'geneve.vni': 'vni', 'geneve.option.class': each('options', 'class') },
  GTP_U: { 'gtp.teid': 'teid' },
  DNS: {
    'dns.id': 'id',
    'dns.flags.response': 'response',
    'dns.count.answers': 'answerCount',
    'dns.qry.name': each('questions', 'name'),
    'dns.qry.type': each('questions', 'type'),
    'dns.resp.ttl': records('ttl'),
    'dns.a': records('address', 'A'),
    'dns.aaaa': records('address', 'AAAA'),
    'dns.cname': records('target', 'CNAME'),
    'dns.ns': records('target', 'NS'),
    'dns.soa.serial_number': records('serial'),
    'dns.rr.udp_payload_size': records('udpSize'),
  },
  SNMP: {
    'snmp.community': 'community',
    'snmp.request_id': 'requestId',
    'snmp.msgUserName': 'user',
    'snmp.name': each('variables', 'oid'),
  },
};

const SYNONYMS = { IPX_E: 'IPX', LINUX_SLL2: 'LINUX_SLL', IEEE80211_OTHER: 'IEEE80211', REVARP: 'ARP' };

/** We do not open ESP in UDP, and give only the addresses of the packet in an ICMPv6 redirect. */
const isParsedFurther = (fields) => /udpencap/.test(fields['frame.protocols']) || fields['icmpv6.type']?.[0] === '137';

/** One spelling for a value of either side. Wireshark shows UTF-8 in names, where we escape each byte. */
function plain(value) {
  if (typeof value !== 'string' || value.startsWith('0x')) return String(Number(value));
  if (!value.includes('\\')) return { True: '1', False: '0', '<Root>': '.' }[value] ?? value;
  return String(
    Buffer.from(
      value.replace(/\\(\d{3})/g, (_, code) => String.fromCharCode(code)),
      'latin1',
    ),
  );
}

describeWith(['corpus', 'tshark'], 'over the corpus', () => {
  let path, ours, theirs;
  beforeAll(async () => {
    path = await joinedCorpus('traces', PACKETS);
    const names = [
      ...Object.values(FIELDS).flatMap(Object.keys),
      'frame.protocols',
      'dns.flags.opcode',
      'dns.qry.class',
    ];
    const off = ['ip.defragment', 'ipv6.defragment', 'tcp.desegment_tcp_streams', 'tcp.analyze_sequence_numbers'];
    const settings = ['ip.check_checksum:TRUE', ...off.map((name) => `${name}:FALSE`)];
    const args = [...names.flatMap((name) => ['-e', name]), ...settings.flatMap((name) => ['-o', name])];
    theirs = JSON.parse(runTool('tshark', ['-nr', path, '-Tjson', ...args]).stdout).map(
      ({ _source }) => _source.layers,
    );
    // We give an acknowledgment only where its flag is set.
    for (const fields of theirs)
      fields['tcp.ack_raw'] &&= fields['tcp.ack_raw'].filter((_, n) => plain(fields['tcp.flags.ack']?.[n]) === '1');
    ours = run('crl_print_pkt', ['-c', '--format', 'json', path]).stdout.trim().split('\n').map(JSON.parse);
  }, 600_000);

  test.each(Object.entries(FIELDS))("crl_print_pkt's %s fields equal Wireshark's", (protocol, fields) => {
    const wrong = [];
    const seen = new Set();
    for (const [n, { headers }] of ours.entries()) {
      const own = headers.filter((header) => (SYNONYMS[header.protocol] ?? header.protocol) === protocol);
      if (isParsedFurther(theirs[n])) continue;
      // Of a header that was cut short, and of TCP that ICMP quotes, each of us shows a different part.
      const isCut = headers.some(
        ({ problem, fields }) => problem || fields.incomplete || (protocol === 'TCP' && 'code' in fields),
      );
      for (const [name, field] of Object.entries(fields)) {
        const values = own.flatMap(({ fields }) => (typeof field === 'string' ? fields[field] : field(fields)) ?? []);
        const [found, wanted] = [values, theirs[n][name] ?? []].map((list) =>
          list.map((value) => `${plain(value)},`).join(''),
        );
        if (found && found === wanted) seen.add(name);
        if (found !== wanted && !(isCut && (found.startsWith(wanted) || wanted.startsWith(found))))
          wrong.push(`packet ${n + 1}: ${name} is ${found} not ${wanted}`);
      }
    }
    expect([ours.length, wrong.slice(0, 10)]).toEqual([theirs.length, []]);
    expect(Object.keys(fields).filter((name) => !seen.has(name))).toEqual([]);
  });

  test("crl_dnsstat's counts equal Wireshark's", () => {
    const expected = {};
    for (const fields of theirs) {
      const isDirect =
        [fields['ip.src'] ?? [], fields['ipv6.src'] ?? []].flat().length === 1 &&
        /:udp:dns$/.test(fields['frame.protocols']);
      if (!isDirect || fields['udp.dstport'].join() !== '53' || plain(fields['dns.flags.response']?.[0]) !== '0')
        continue;
      for (const [n, type] of (fields['dns.qry.type'] ?? []).entries()) {
        const key = [
          (fields['ip.src'] ?? fields['ipv6.src'])[0],
          fields['dns.flags.opcode'],
          type,
          Number(fields['dns.qry.class'][n]),
        ].join();
        expected[key] = (expected[key] ?? 0) + 1;
      }
    }
    const rows = t2Rows(run('crl_dnsstat', ['-n', '-D', path]).stdout).filter((row) => row[2] !== '-');
    expect(
      Object.fromEntries(rows.map(([src, , op, type, kind, count]) => [[src, op, type, kind].join(), Number(count)])),
    ).toEqual(expected);
    expect(rows.length).toBeGreaterThan(10);
  });

  test("crl_print_pkt's text is all printable ASCII", () => {
    expect(run('crl_print_pkt', [path]).stdout.match(/[^\n -~]/)).toBeNull();
  });
});

// The optional columns of an exported flow, from the fields that tshark shows for it.

const numberOf = (text) => (text === undefined ? null : Number(text));
const addressOf = (...texts) => texts.find((text) => text && text !== '0.0.0.0' && text !== '::') ?? null;
const asOf = (text) => (['0', '23456', '4294967295', undefined].includes(text) ? null : text);

/** tshark gives a reverse element the name of its forward one, so it is the second of that name. */
export function netflowColumns(fields, sender, isReverse = false) {
  const all = (...names) => names.flatMap((name) => fields[`cflow.${name}`] ?? []);
  const one = (...names) => all(...names)[isReverse ? 1 : 0];
  const [status, event] = [Number(one('forwarding_status') ?? 0), Number(one('firewall_event') ?? 0)];
  return {
    tcp_flags: all('protocol')[0] === '6' ? numberOf(one('tcpflags')) : null,
    tos: numberOf(one('tos')),
    ttl_min: numberOf(one('ttl_min')),
    ttl_max: numberOf(one('ttl_max')),
    len_min: numberOf(one('length_min')),
    len_max: numberOf(one('length_max')),
    exporter: sender,
    in_if: numberOf(one('inputint')),
    out_if: numberOf(one('outputint')),
    next_hop: addressOf(one('nexthop'), one('nexthopv6')),
    vlan: Number(one('vlanid')) || numberOf(one('dot1q_vlan_id') ?? one('vlanid')),
    denied: status + event === 0 ? null : Number(status === 2 || event === 3),
    nat_src: addressOf(one('post_natsource_ipv4_address'), one('post_nat_source_ipv6_address')),
    nat_dst: addressOf(one('post_natdestination_ipv4_address'), one('post_nat_destination_ipv6_address')),
    nat_sport: numberOf(one('post_naptsource_transport_port')),
    nat_dport: numberOf(one('post_naptdestination_transport_port')),
    src_as: asOf(one('srcas')),
    dst_as: asOf(one('dstas')),
  };
}

/** tshark has one name for the next hops of the router's record and of the gateway's. */
function routerNextHop(fields) {
  const formats = fields['sflow_245.flow_record_format'].filter((it) => it === '1002' || it === '1003');
  return addressOf(fields['sflow_245.nexthop']?.[formats.indexOf('1002')]);
}

export function sflowColumns(fields, parents, sender) {
  const one = (...names) => names.flatMap((name) => fields[name] ?? [])[0];
  const sample = (...names) => numberOf(one(...names.map((name) => `sflow.flow_sample.${name}`)));
  const header = parents.find((it) => it['sflow_245.version']);
  const agent = addressOf(header['sflow_245.agent'], header['sflow_245.agent.v6']);
  const [ttl, tcpFlags] = [numberOf(one('ip.ttl', 'ipv6.hlim')), numberOf(one('tcp.flags'))];
  const length = numberOf(one('ip.len')) ?? 40 + Number(one('ipv6.plen'));
  const [format, output] = [
    sample('output_interface_format', 'output_interface.format'),
    sample('output_interface_value'),
  ];
  const switchVlan = one('sflow_245.vlan.in') < 4096 ? Number(one('sflow_245.vlan.in')) : null;
  return {
    tcp_flags: tcpFlags && tcpFlags & 0xff,
    tos: numberOf(one('ip.dsfield', 'ipv6.tclass')),
    ttl_min: ttl,
    ttl_max: ttl,
    len_min: length,
    len_max: length,
    exporter: agent && !agent.startsWith('127.') ? agent : sender,
    in_if: sample('input_interface', 'input_interface_value'),
    out_if: format === 0 ? output : null,
    next_hop: routerNextHop(fields),
    vlan: switchVlan || (numberOf(one('ieee8021ad.id', 'vlan.id')) ?? switchVlan),
    denied: format === 0 && output === 0 ? null : Number(format === 1),
    src_as: asOf(one('sflow_245.srcAS')),
    // tshark lists the communities after the path, under the same name.
    dst_as: asOf(fields['sflow_245.dstAS']?.at(-1 - one('sflow_245.communityEntries'))),
  };
}

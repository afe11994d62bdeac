import type { Samples } from './groups.ts';

export type EstimatedTable =
  'src_IP_Table' | 'dst_IP_Table' | 'Proto_Ports_Table' | 'Proto_src_Port_Table' | 'Proto_dst_Port_Table';

/** In a port read with its bytes swapped, the bits that only a port above 1023 has. */
const EPHEMERAL = 0x00fc;

/** Writes each sample's key in a table, packed at the width that `keyLayout` gives it. */
export function writeKeys(table: EstimatedTable, samples: Samples, foldPorts: boolean, keys: Int32Array): void {
  if (table === 'src_IP_Table' || table === 'dst_IP_Table') writeAddresses(samples, table === 'dst_IP_Table', keys);
  else writePorts(samples, table !== 'Proto_dst_Port_Table', table === 'Proto_Ports_Table', foldPorts, keys);
}

function writeAddresses({ words, keyWords, count }: Samples, destination: boolean, keys: Int32Array): void {
  const width = (keyWords - 2) >> 1;
  for (let i = 0, at = destination ? width : 0; i < count; i++, at += keyWords + 3) {
    if (width === 1) {
      keys[2 * i] = words[at];
      keys[2 * i + 1] = 0;
    } else for (let word = 0; word < 4; word++) keys[4 * i + word] = words[at + word];
  }
}

function writePorts(samples: Samples, sourceFirst: boolean, both: boolean, fold: boolean, keys: Int32Array): void {
  const { words, keyWords, count } = samples;
  for (let i = 0, at = keyWords - 2; i < count; i++, at += keyWords + 3) {
    let sport = words[at] >>> 16;
    let dport = words[at + 1] & 0xffff;
    if (fold && !(dport & EPHEMERAL) && sport & EPHEMERAL) sport = 0;
    else if (fold && !(sport & EPHEMERAL) && dport & EPHEMERAL) dport = 0;
    keys[2 * i] = (words[at] & 0xffff) | ((sourceFirst ? sport : dport) << 16);
    keys[2 * i + 1] = both ? dport : 0;
  }
}

import type { KeyPiece } from '@coral/native/internal';
import type { Samples } from '../groups.ts';

export type EstimatedTable =
  'src_IP_Table' | 'dst_IP_Table' | 'Proto_Ports_Table' | 'Proto_src_Port_Table' | 'Proto_dst_Port_Table';

/** In a port read with its bytes swapped, the bits that only a port above 1023 has. */
const EPHEMERAL = 0x00fc;

/** Where a table's key lies in a sample whose tuple is `keyBytes` wide. */
export function keyPieces(table: EstimatedTable, keyBytes: number, folded: boolean): KeyPiece[] {
  const addressBytes = keyBytes / 2 - 4;
  const address = (from: number): KeyPiece[] =>
    (addressBytes > 8 ? [0, 8] : [0]).map((to) => ({ from: from + to, to, length: Math.min(addressBytes, 8) }));
  const protocol = { from: 2 * addressBytes, to: 0, length: 2 };
  const sport = folded ? keyBytes + 4 : protocol.from + 2;
  return {
    src_IP_Table: address(0),
    dst_IP_Table: address(addressBytes),
    Proto_Ports_Table: [protocol, { from: sport, to: 2, length: 4 }],
    Proto_src_Port_Table: [protocol, { from: sport, to: 2, length: 2 }],
    Proto_dst_Port_Table: [protocol, { from: sport + 2, to: 2, length: 2 }],
  }[table];
}

/** Writes the folded ports over each sample's seconds. The tuple keeps the real ones, which tell flows apart. */
export function foldPorts({ words, keyWords, count }: Samples): void {
  for (let i = 0, at = keyWords - 2; i < count; i++, at += keyWords + 3) {
    let sport = words[at] >>> 16;
    let dport = words[at + 1] & 0xffff;
    if (!(dport & EPHEMERAL) && sport & EPHEMERAL) sport = 0;
    else if (!(sport & EPHEMERAL) && dport & EPHEMERAL) dport = 0;
    words[at + 3] = sport | (dport << 16);
  }
}

import { Proto } from './ids.ts';
import { gigx, lane, sunAtm } from './link/atm.ts';
import { loop, nullLoopback, enc, pflog } from './link/bsd.ts';
import { chdlc, unknownOverPos } from './link/chdlc.ts';
import { ethernet, ieee802, isl } from './link/ethernet.ts';
import { fddi, tokenRing } from './link/fddi.ts';
import { frameRelay } from './link/frame-relay.ts';
import { ieee80211 } from './link/ieee80211.ts';
import { juniperLinks } from './link/juniper.ts';
import { linuxSll, linuxSll2 } from './link/linux-sll.ts';
import { classicalIp, llc, rfc1483, snap } from './link/llc.ts';
import { macsec } from './link/macsec.ts';
import { mpls, pseudowire } from './link/mpls.ts';
import { nflog } from './link/nflog.ts';
import { pktap } from './link/pktap.ts';
import { bridgedLan, ppp, pppInHdlc, pppoeSession, pppWithDirection } from './link/ppp.ts';
import { ppi, prism, radiotap } from './link/radio.ts';
import { rawIp } from './link/raw-ip.ts';
import { switchTags } from './link/switch-tags.ts';
import { pbb, vlan, vntag } from './link/vlan.ts';
import type { Protocol } from './protocol.ts';

/** A packet wrapped in more link headers than this counts as unknown. An MPLS stack is one header. */
export const MAX_LINK_LAYERS = 32;

const wrappers = [
  [loop, nullLoopback, enc, pflog],
  [chdlc, unknownOverPos, frameRelay],
  [ethernet, ieee802, isl, pbb, vlan, vntag, macsec],
  switchTags,
  juniperLinks,
  [fddi, tokenRing],
  [ieee80211, ppi, prism, radiotap],
  [linuxSll, linuxSll2, nflog, pktap],
  [classicalIp, llc, rfc1483, snap],
  [mpls, pseudowire],
  [bridgedLan, ppp, pppInHdlc, pppoeSession, pppWithDirection],
  [gigx, lane, sunAtm],
  [rawIp],
].flat();

/** By Proto: the link protocols, which may have IP inside. */
export const linkProtocols: readonly (Protocol | undefined)[] = Array.from({ length: 256 }, (_, id) =>
  wrappers.find((protocol) => protocol.id === id),
);

/** A protocol's short name, such as `ETHER`. */
export function protocolName(id: Proto): string {
  return Proto[id];
}

let byName: Map<string, Proto> | undefined;

/** The protocol with this name, in any letter case. `IP` means IPv4. */
export function protocolByName(name: string): Proto | undefined {
  if (!byName) {
    const ids = Object.values(Proto).filter((id) => typeof id === 'number');
    byName = new Map(ids.map((id) => [Proto[id].toLowerCase(), id])).set('ip', Proto.IPv4);
    byName.delete('truncated');
  }
  return byName.get(name.toLowerCase());
}

// The codes that Zeek's `conn_state` uses for how a connection began and ended.
import { Flag } from '../table/layout.ts';

export const STATES = ['OTH', 'S0', 'S1', 'S2', 'S3', 'SF', 'REJ', 'RSTO', 'RSTR', 'RSTOS0', 'RSTRH', 'SH', 'SHR'];

/** Places in `STATES`. */
export enum State {
  OTH,
  S0,
  S1,
  S2,
  S3,
  SF,
  REJ,
  RSTO,
  RSTR,
  RSTOS0,
  RSTRH,
  SH,
  SHR,
}

/** By each side's `Flag`s. */
export function tcpState(client: number, server: number): State {
  const bothHeard = client !== 0 && server !== 0;
  if (server & Flag.ABORTED) {
    if (client & Flag.SYN && (server & (Flag.SYN | Flag.HAS_SEQUENCE)) === 0) return State.REJ;
    return bothHeard ? State.RSTR : State.RSTRH;
  }
  if (client & Flag.ABORTED) {
    if (client & Flag.SYN && client & Flag.ABORTED_FIRST) return State.RSTOS0;
    return bothHeard ? State.RSTO : State.OTH;
  }
  if (client & server & Flag.FIN) return State.SF;
  if (client & Flag.FIN) return server & Flag.SYN ? State.S2 : State.SH;
  if (server & Flag.FIN) return client & Flag.SYN ? State.S3 : State.SHR;
  if (client & server & Flag.SYN) return State.S1;
  const onlyAsked = client & Flag.SYN && (client & Flag.ACK) === 0;
  return onlyAsked && server === 0 ? State.S0 : State.OTH;
}

/** By whether each side sent anything. */
export function udpState(client: boolean, server: boolean): State {
  return !client ? State.SHR : server ? State.SF : State.S0;
}

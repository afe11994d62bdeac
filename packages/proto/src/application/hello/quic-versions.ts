import { i32 } from '../bytes.ts';
import { isDigit } from '../host-name.ts';

/** How a version of QUIC protects and frames its Initial packets. */
export interface QuicVersion {
  /** In hex. */
  readonly salt: string;
  /** What the labels of its keys begin with. */
  readonly label: 'quic' | 'quicv2';
  /** The type of an Initial packet. The type before it, modulo 4, is Retry. */
  readonly initialType: number;
  readonly hasGoogleFrames: boolean;
}

/* @__NO_SIDE_EFFECTS__ */
function version(salt: string, family: 'v1' | 'v2' | 'google' = 'v1'): QuicVersion {
  const isV2 = family === 'v2';
  return { salt, label: isV2 ? 'quicv2' : 'quic', initialType: isV2 ? 1 : 0, hasGoogleFrames: family === 'google' };
}

const V1 = version('38762cf7f55934b34d179ae6a4c80cadccbb7f0a');
const V2 = version('0dede3def700a6db819381be6e269dcbf9bd2ed9', 'v2');
const V2_DRAFT = version('a707c203a59b47184a1d62ca570406ea7ae3e5d3', 'v2');
const DRAFT_22 = version('7fbcdb0e7c66bbe9193a96cd21519ebd7a02644a');
const DRAFT_23 = version('c3eef712c72ebb5a11a7d2432bb46365bef9f502');
const DRAFT_29 = version('afbfec289993d24c9e9786f19c6111e04390a899');
const Q050 = version('504574efd066fe2f9d945cfcdbd3a7f0d3b56b45', 'google');
const T050 = version('7ff579e5acd072915580304c43a2367c60488310', 'google');
const T051 = version('7a4edef4e7ccee5fa4506c19124fc8ccda6e033d', 'google');

const DRAFTS = 0xff0000;
const MVFST = 0xfaceb0;
const LONG_HEADER = 0x80;

/** The version of the long header at `at`, if it is one whose Initial packets are encrypted with known keys. */
export function quicVersionAt(bytes: Uint8Array, at: number, to: number): QuicVersion | undefined {
  if (at + 7 > to || (bytes[at] & LONG_HEADER) === 0) return undefined;
  const number = i32(bytes, at + 1);
  const last = number & 0xff;
  if (number === 1) return V1;
  if (number === 0x6b3343cf) return V2;
  if (number === 0x709a50c4) return V2_DRAFT;
  if (number === 0x51303530) return Q050;
  if (number === 0x54303530) return T050;
  if (number === 0x54303531) return T051;
  if (number >>> 8 === MVFST) return last === 1 ? DRAFT_22 : DRAFT_23;
  if (number >>> 8 !== DRAFTS || last < 22 || last > 34) return undefined;
  if (last >= 33) return V1;
  if (last >= 29) return DRAFT_29;
  return last >= 23 ? DRAFT_23 : DRAFT_22;
}

const Q0 = 0x5130;
/** In the header that Google used until Q043: a version follows a connection ID of 8 bytes. */
const VERSION_AND_ID = 0x09;

/** The number of Google's version, up to 48 for Q048, if a packet that is sent in the clear begins at `at`. Else 0. */
export function clearVersionAt(bytes: Uint8Array, at: number, to: number): number {
  const isLong = (bytes[at] & LONG_HEADER) !== 0;
  if (at + 13 > to || (!isLong && (bytes[at] & 0x4b) !== VERSION_AND_ID)) return 0;
  at += isLong ? 1 : 9;
  if (i32(bytes, at) >> 16 !== Q0 || !isDigit(bytes[at + 2]) || !isDigit(bytes[at + 3])) return 0;
  const number = (bytes[at + 2] - 0x30) * 10 + bytes[at + 3] - 0x30;
  return number <= 48 && isLong === number > 43 ? number : 0;
}

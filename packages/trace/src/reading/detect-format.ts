import { CoralError } from '@coral/base';
import type { Iomode, SourcePrefix } from '@coral/config';
import type { Input } from '@coral/io';
import { Proto } from '@coral/proto';
import { interfaceProtocol } from '../atm/circuit-rules.ts';
import { isDate } from './card-clock.ts';
import { viewOf } from '../copy-bytes.ts';
import { MAGIC_BYTES, PROBE_BYTES, type TraceFormat } from '../format.ts';
import { crl } from '../formats/crl.ts';
import { erf } from '../formats/erf.ts';
import { LEGACY_RECORD, legacyDag } from '../formats/legacy-dag.ts';
import { fr, frPlus, tsh } from '../formats/nlanr.ts';
import { pcap } from '../formats/pcap.ts';
import { pcapng } from '../formats/pcapng.ts';
import { snoop } from '../formats/snoop.ts';
import { knownNonTrace, likelyNonTrace } from './not-traces.ts';

const WITH_MAGIC: readonly TraceFormat[] = [pcap, pcapng, snoop, crl];
const FORMATS: readonly TraceFormat[] = [...WITH_MAGIC, erf, tsh, fr, frPlus];
const WRAPPER_SUFFIXES = /(\.(enc|gz|bz2|xz|zst|lz4))+$/;
const LEGACY_ADVICE = 'a legacy DAG file needs -Cm=phy=atm, phy=pos or phy=ether, and crl_guess tells which';

const PHYSICAL_OF_PROTOCOL: Partial<Record<Proto, Iomode['physical']>> = {
  [Proto.ETHER]: 'ether',
  [Proto.IEEE802]: 'ether',
  [Proto.CHDLC]: 'pos',
  [Proto.UoPOS]: 'pos',
  [Proto.PPP]: 'pos',
  [Proto.PPPoHDLC]: 'pos',
  [Proto.MPoFR]: 'pos',
  [Proto.ATM_RFC1483]: 'atm',
  [Proto.LANE_IEEE8023]: 'atm',
  [Proto.ILMI]: 'atm',
  [Proto.GIGX]: 'atm',
};

function physicalOf({ physical, rules }: Iomode): Iomode['physical'] {
  const byCircuit = rules?.some(({ circuit }) => circuit) ? 'atm' : undefined;
  return physical ?? byCircuit ?? PHYSICAL_OF_PROTOCOL[interfaceProtocol(rules) ?? Proto.UNKNOWN];
}

export function formatByMagic(head: DataView): TraceFormat | undefined {
  return head.byteLength < MAGIC_BYTES ? undefined : WITH_MAGIC.find((format) => format.hasMagic?.(head));
}

/** The magic number decides, then the prefix, then the suffix, then the first records. */
export async function detectFormat(
  input: Input,
  prefix: SourcePrefix | undefined,
  iomode: Iomode,
): Promise<TraceFormat> {
  const refusal = (cause: string): CoralError => new CoralError('CORAL_MALFORMED', `${input.name}: ${cause}`);
  const candidates = FORMATS.filter((format) => !prefix || format.prefix === prefix);
  if (candidates.length === 0) throw new CoralError('CORAL_UNSUPPORTED', `${prefix}: sources are not supported`);

  const magic = viewOf(await input.peek(MAGIC_BYTES));
  const byMagic = formatByMagic(magic);
  if (byMagic && candidates.includes(byMagic)) return byMagic;
  if (byMagic) throw refusal(`is a ${byMagic.name} file; drop the ${prefix}: prefix`);

  const name = input.name.toLowerCase().replace(WRAPPER_SUFFIXES, '');
  const named = candidates.find((format) => prefix || format.suffixes.some((suffix) => name.endsWith(suffix)));
  // With no header to write, a trace of no packets is an empty file.
  if (named && !named.hasMagic && (named !== erf || magic.byteLength === 0)) return named;
  if (magic.byteLength < MAGIC_BYTES) throw await tooShort(input);

  const head = viewOf(await input.peek(PROBE_BYTES));
  // Parquet's first bytes can pass for an ERF record.
  const other = prefix ? undefined : knownNonTrace(head);
  if (other) throw refusal(other);
  const physical = physicalOf(iomode);
  const isLegacy = legacyDag.atm.looksLike?.(head) && !chainsAsErf(head);
  if (!prefix || prefix === 'dag') {
    if (physical && (isLegacy || (iomode.physical && !erf.looksLike?.(head)))) return legacyDag[physical];
    if (isLegacy) throw refusal(`is not ERF; ${LEGACY_ADVICE}`);
    if (named === erf || erf.looksLike?.(head)) return erf;
  }
  if (named === crl) {
    throw new CoralError(
      'CORAL_UNSUPPORTED',
      `${input.name}: has no crl 9 header; the older NLANR and MCI .crl formats cannot be read`,
    );
  }
  const start = magic.getUint32(0).toString(16).padStart(8, '0');
  const expected = candidates.map((format) => format.name).join(', ');
  throw refusal(
    likelyNonTrace(magic) ?? `is not a trace that can be read (byte 0 begins ${start}; expected ${expected})`,
  );
}

/**
 * For bytes that have a time wherever a legacy record would, and whose first bytes can pass for an ERF header.
 * ERF has times there only if its records are as short, or if the zeros of a payload pass for a time in 1970.
 */
function chainsAsErf(head: DataView): boolean {
  return !!erf.looksLike?.(head) && (head.getUint16(10) <= LEGACY_RECORD || !isDate(head.getUint32(4, true)));
}

async function tooShort(input: Input): Promise<CoralError> {
  // Reading on raises the decompressor's own error, if that is why there is so little.
  let length = 0;
  for (let count; (count = await input.read(new Uint8Array(MAGIC_BYTES))) > 0;) length += count;
  const what = length === 0 ? 'is empty' : 'ends inside its file header';
  return new CoralError('CORAL_TRUNCATED', `${input.name}: ${what} (byte ${length})`);
}

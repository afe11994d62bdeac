import { CoralError, type Log } from '@coral/base';
import { inputFrom, type Input } from '@coral/io';
import { decodeIp, IpColumns, PacketKind, Proto } from '@coral/proto';
import { viewOf } from '../copy-bytes.ts';
import { formatByMagic } from '../reading/detect-format.ts';
import { PROBE_BYTES, type TraceFormat } from '../format.ts';
import { erf } from '../formats/erf.ts';
import { legacyDag } from '../formats/legacy-dag.ts';
import { fr, tsh } from '../formats/nlanr.ts';
import { readAs } from '../reading/open-trace.ts';
import { CircuitSurvey } from './circuit-survey.ts';

const SAMPLE_BYTES = 256 << 10;
const ENOUGH = 0.3;

/** FR+ is left out, since its files are TSH files of interface 0. Almost anything passes for FR, so that comes last. */
const HEADERLESS = [erf, legacyDag.atm, legacyDag.pos, legacyDag.ether, tsh, fr];

/** Tells a format by its magic number, or else by reading the first records as each. Nothing is consumed. */
export async function guessFormat(input: Input, log: Log): Promise<TraceFormat | undefined> {
  const sample = await input.peek(SAMPLE_BYTES);
  const byMagic = formatByMagic(viewOf(sample));
  if (byMagic) {
    log.info(`${byMagic.name}: has its magic number`);
    return byMagic;
  }
  let [best, bestShare]: [TraceFormat | undefined, number] = [undefined, ENOUGH];
  for (const format of HEADERLESS) {
    const isPossible = format.looksLike?.(viewOf(sample.subarray(0, PROBE_BYTES)));
    const share = isPossible ? await senseOf(format, sample) : 0;
    log.info(
      `${format.name}: ${isPossible ? `${Math.round(100 * share)}% of the records make sense` : 'its lengths or times do not fit'}`,
    );
    if (share > bestShare && !(format === fr && best)) [best, bestShare] = [format, share];
  }
  return best;
}

/** The share of a sample's records that hold a known protocol, read as this format. */
async function senseOf(format: TraceFormat, sample: Uint8Array): Promise<number> {
  const survey = new CircuitSurvey();
  const columns = new IpColumns();
  let [records, known, endsWell] = [0, 0, true];
  try {
    for await (const batch of readAs(format, await inputFrom('sample', sample), { unit: 'stored' })) {
      survey.add(batch);
      decodeIp(batch, columns);
      records += batch.count;
      for (let i = 0; i < batch.count; i++) {
        const [kind, stored]: [PacketKind, Proto] = [columns.kind[i], batch.protocol[i]];
        if (
          kind === PacketKind.IPV4 ? batch.view.getUint16(columns.ipOffset[i] + 2) > 0 : kind !== PacketKind.UNKNOWN
        ) {
          known += Number(stored !== Proto.ATM);
        }
      }
    }
  } catch (error) {
    if (!(error instanceof CoralError)) throw error;
    endsWell = false;
  }
  // ERF records that chain by their lengths are proof enough, whatever they carry.
  if (format === erf && (endsWell || records >= 4)) return 1;
  for (const circuit of survey.circuits) if (circuit.protocol !== Proto.UNKNOWN) known += circuit.records;
  return records > 0 ? known / records : 0;
}

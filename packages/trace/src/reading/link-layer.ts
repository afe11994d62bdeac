import { CoralError } from '@coral/base';
import { Proto, type PacketBatch } from '@coral/proto';
import { BATCH_CAPACITY } from '@coral/proto/internal';
import { CELL_BYTES, isIdle, OAM_OR_RM } from '../atm/cell.ts';
import { interfaceProtocol } from '../atm/circuit-rules.ts';
import { CellClassifier } from '../atm/classifier.ts';
import { AtmPackets, type Prefilter } from '../atm/packets.ts';
import { AtmStatistics } from '../atm/statistics.ts';
import type { InterfaceInfo } from '../format.ts';

/**
 * What a batch's rows are: `packets`, reassembled where the link is ATM; ATM `cells`; `records`, which are cells
 * on ATM and packets elsewhere; or records as `stored`, with no protocol rule applied and no time corrected.
 */
export type Unit = 'packets' | 'cells' | 'records' | 'stored';

/** How stored records become packets or cells. */
export interface LinkOptions {
  readonly unit?: Unit;
  /** Shown each cell as if it were a packet. Only its verdict on a PDU's first cell counts. */
  readonly prefilter?: Prefilter;
  /** Where to count, if several sources are to count together. */
  readonly statistics?: AtmStatistics;
}

export interface LinkFile {
  readonly name: string;
  readonly interfaces: readonly (InterfaceInfo | undefined)[];
  readonly hasAtm: boolean;
  readonly hasRules: boolean;
}

/** Applies protocol rules and reassembles ATM. The files of a compound source share one, so a PDU may span them. */
export class LinkLayer {
  readonly unit: Unit;
  readonly statistics: AtmStatistics;
  readonly #prefilter: Prefilter | undefined;
  #packets: AtmPackets | undefined;
  #keep: Uint8Array | undefined;
  #lost = 0;

  constructor({ unit = 'packets', prefilter, statistics = new AtmStatistics() }: LinkOptions = {}) {
    this.unit = unit;
    this.statistics = statistics;
    this.#prefilter = prefilter;
  }

  /** Returns what turns one file's records into batches of the unit, none of them empty. */
  converterFor(file: LinkFile): (records: PacketBatch) => Iterable<PacketBatch> {
    let classifier: CellClassifier | undefined;
    return (records) => {
      if (this.unit === 'stored') return [records];
      if (this.unit === 'cells') requireCells(records, file.name);
      if (file.hasRules) nameProtocols(records, file.interfaces);
      if (!file.hasAtm) return [records];
      classifier ??= new CellClassifier(file.interfaces);
      if (this.unit === 'packets')
        return (this.#packets ??= new AtmPackets(this.statistics, this.#prefilter)).convert(records, classifier);
      this.#selectCells(records, classifier, file.interfaces);
      return records.count > 0 ? [records] : [];
    };
  }

  /** Counts the PDUs that the last file left unfinished. */
  finish(): void {
    this.#packets?.finish();
  }

  #selectCells(batch: PacketBatch, classifier: CellClassifier, interfaces: LinkFile['interfaces']): void {
    const keep = (this.#keep ??= new Uint8Array(BATCH_CAPACITY)).fill(1);
    for (let i = 0; i < batch.count; i++) {
      const protocol: Proto = batch.protocol[i];
      if (protocol !== Proto.ATM && protocol !== Proto.ATM_AAL5) continue;
      this.#lost += batch.lost[i];
      this.statistics.lostCells += batch.lost[i];
      keep[i] = Number(classifier.interfaceOf(batch.iface[i]).rules.verdictOn(batch.subinterface[i]).allow);
      if (protocol === Proto.ATM && !this.#isWanted(batch, i, interfaces[batch.iface[i]])) keep[i] = 0;
      if (keep[i] === 0) continue;
      batch.lost[i] = Math.min(this.#lost, 0xffffffff);
      batch.hasLosses ||= this.#lost > 0;
      this.#lost = 0;
    }
    if (keep.includes(0)) batch.retain(keep);
  }

  #isWanted(cells: PacketBatch, i: number, info: InterfaceInfo | undefined): boolean {
    if (cells.captured[i] < CELL_BYTES) {
      this.statistics.corruptCells++;
      return false;
    }
    this.statistics.cells++;
    const header = cells.view.getInt32(cells.offset[i]);
    return (isIdle(header) ? info?.iomode?.idle : header & OAM_OR_RM ? info?.iomode?.ctrl : true) !== false;
  }
}

function requireCells({ protocol, count }: PacketBatch, name: string): void {
  if (protocol.subarray(0, count).every((id: Proto) => id === Proto.ATM)) return;
  throw new CoralError('CORAL_UNSUPPORTED', `${name}: holds packets, not ATM cells`);
}

/** Applies `proto=NAME` to the rows that are not ATM's. */
function nameProtocols(batch: PacketBatch, interfaces: LinkFile['interfaces']): void {
  let iface = -1;
  let named: Proto | undefined;
  let linkType = 0;
  for (let i = 0; i < batch.count; i++) {
    if (batch.iface[i] !== iface) {
      iface = batch.iface[i];
      named = interfaceProtocol(interfaces[iface]?.iomode?.rules);
      linkType = interfaces[iface]?.linkType ?? 0;
    }
    const stored: Proto = batch.protocol[i];
    if (named === undefined || stored === Proto.ATM || stored === Proto.ATM_AAL5 || stored === Proto.SUNATM) continue;
    batch.protocol[i] = named;
    batch.linkType[i] = linkType;
  }
}

import type { PacketBatch } from '@coral/proto';
import { CELL_HEADER, headerOfSubinterface } from '../atm/cell.ts';
import { copyBytes } from '../copy-bytes.ts';
import { putDagTime } from '../dag-time.ts';
import { LEGACY_RECORD } from '../formats/legacy-dag.ts';
import type { Output, RecordEncoder } from './encoder.ts';
import { Framing, framingOf } from './framing.ts';

/** The first packet with a link layer that the format knows decides the file's; packets of another are skipped. */
export class LegacyDagEncoder implements RecordEncoder {
  readonly #out: Output;
  #layer = Framing.OTHER;

  constructor(out: Output) {
    this.#out = out;
  }

  encode(batch: PacketBatch): void {
    const out = this.#out;
    for (let i = 0; i < batch.count; i++) {
      const framing = framingOf(batch, i);
      const layer = framing > Framing.CELL ? Framing.CELL : framing;
      this.#layer ||= layer;
      if (layer === Framing.OTHER || layer !== this.#layer) {
        out.skipped++;
        continue;
      }
      const at = out.allocate(LEGACY_RECORD);
      const { view } = out;
      let body = 16;
      putDagTime(view, at, batch, i);
      if (framing === Framing.ETHERNET) {
        view.setUint16(at + 8, Math.min(batch.wire[i], 0xffff), true);
        body = 10;
      } else if (framing === Framing.POS) {
        view.setUint32(at + 8, LEGACY_RECORD);
        view.setUint32(at + 12, batch.wire[i]);
      } else if (framing === Framing.LLC) {
        view.setInt32(at + 12, headerOfSubinterface(batch.subinterface[i]));
      } else {
        body -= CELL_HEADER;
      }
      copyBytes(batch.view, batch.offset[i], view, at + body, Math.min(batch.captured[i], LEGACY_RECORD - body));
      out.written++;
    }
  }
}

import type { Exporter } from '../../exporters/exporter.ts';
import { textCell } from '../../values/record-values.ts';
import { forEachRecord } from './items.ts';

const [GENERIC_INTERFACE, PORT_NAME] = [1, 1005];
const SOURCE_IS_INTERFACE = 0;

/** Notes the speed and the name of the interface that the sample at `at` describes. Its counters are not read. */
export function readCounterSample(
  view: DataView,
  at: number,
  end: number,
  isExpanded: boolean,
  exporter: Exporter,
): void {
  const records = at + (isExpanded ? 24 : 20);
  if (records > end) return;
  const source = view.getUint32(at + 12);
  const [type, sourceIndex] = isExpanded ? [source, view.getUint32(at + 16)] : [source >>> 24, source & 0xffffff];
  let index = type === SOURCE_IS_INTERFACE ? sourceIndex : undefined;
  let name: string | undefined;
  let speed: number | undefined;
  forEachRecord(view, records, end, (tag, start, limit) => {
    if (tag === GENERIC_INTERFACE && start + 16 <= limit) {
      index = view.getUint32(start);
      speed = view.getUint32(start + 8) * 2 ** 32 + view.getUint32(start + 12);
    } else if (tag === PORT_NAME && start + 4 <= limit) {
      name = textCell(view, start + 4, Math.min(view.getUint32(start), limit - start - 4));
    }
  });
  // A speed of 0 is unknown, and some agents say the same with all ones.
  const isSpeedKnown = speed !== 0 && Number.isSafeInteger(speed);
  if (index !== undefined) exporter.describeInterface({ index, name, speed: isSpeedKnown ? speed : undefined });
}

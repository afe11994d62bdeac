import { overlap, unite, without, type Stretch } from '../levels.ts';
import type { Loss } from '../state.ts';

/**
 * What is left of a loss once these times have intervals again, as after a replay of the spool. A lost file's bounds
 * are round where its intervals' need not be, so a remainder at either end that is shorter than the usual `interval` is none.
 */
export function stillLost(loss: Loss, measured: readonly Stretch[], interval: number): Loss[] {
  const restored = unite(measured.filter((stretch) => overlap(stretch, loss)));
  // Where only detail was lost, what covers the time is the stand-in itself.
  if (loss.lost === 'detail' || restored.length === 0) return [loss];
  const left = restored.reduce(without, [loss]);
  const isOverhang = ({ from, to }: Stretch): boolean => to - from < interval && (from === loss.from || to === loss.to);
  return left.filter((stretch) => !isOverhang(stretch)).map(({ from, to }) => ({ ...loss, from, to }));
}

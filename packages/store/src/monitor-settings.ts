// What the monitors' states say of a store's settings, and what a change of settings costs them.
import { countOf } from '@coral/base/internal';
import { DAY, floorTo, LEVEL_NAMES, LEVELS, timeText } from './levels.ts';
import { DEFAULT_DAYS, DEFAULT_FLOWS, FOR_EVER, keepsFlows, type Settings } from './settings.ts';
import type { MonitorState } from './state.ts';
import { checkTop } from './top.ts';

const SETTING_NAMES = ['interval_days', 'hourly_days', 'daily_days'];

/** Format 1 did not record its retention, but its horizons stand at least that far behind its newest interval. */
function daysShownBy({ extent, horizons, damage }: MonitorState): number[] {
  if (damage) return LEVELS.map(() => FOR_EVER);
  const newest = extent?.latest.time ?? 0;
  return LEVELS.map((level) => Math.max(DEFAULT_DAYS[level], Math.floor((newest - horizons[level]) / DAY)));
}

/** For a store that has no record of its settings: the longest that any monitor shows, or else the defaults. */
export function settingsShownBy(states: readonly MonitorState[]): Settings {
  const shown = states.map((state): Settings => state.settings ?? { days: daysShownBy(state), top: checkTop() });
  if (shown.length === 0) return { days: DEFAULT_DAYS, top: checkTop(), flows: DEFAULT_FLOWS };
  // Of these the longest would be no safer, so they come from the monitor that was written last.
  const [{ settings: newest }] = states.toSorted((a, b) => (b.clock?.at ?? 0) - (a.clock?.at ?? 0));
  return {
    days: LEVELS.map((level) => Math.max(...shown.map(({ days }) => days[level]))),
    top: Math.max(...shown.map(({ top }) => top)),
    flows: newest?.flows,
    routers: newest?.routers,
  };
}

function describeFlowCuts(before: Settings, after: Settings): string[] {
  if (!keepsFlows(before) || !after.flows) return [];
  const cuts = (['days', 'gigabytes'] as const).filter((bound) => after.flows![bound] < before.flows![bound]);
  const outcome = keepsFlows(after) ? 'its oldest flows may be deleted' : 'all its flows will be deleted';
  return cuts.map(
    (it) => `the store's flow_${it} goes from ${before.flows![it]} to ${after.flows![it]}, so ${outcome}`,
  );
}

function boundariesOf({ routers = [] }: Settings): string {
  const marked = routers.flatMap(({ address, interfaces }) =>
    interfaces.flatMap((it) => (it.boundary ? `${address} ${it.index}` : [])),
  );
  return marked.sort().join();
}

/** What a change of settings takes away from these monitors. */
export function describeCuts(before: Settings, after: Settings, states: readonly MonitorState[]): string[] {
  const newest = states.reduce((most, { extent, clock }) => Math.max(most, clock?.at ?? extent?.latest.time ?? 0), 0);
  if (newest === 0) return [];
  const cuts = LEVELS.filter((level) => after.days[level] < before.days[level]).map((level) => {
    const horizon = floorTo(Math.max(0, newest - after.days[level] * DAY), DAY);
    const change = `the store's ${SETTING_NAMES[level]} goes from ${before.days[level]} to ${after.days[level]}`;
    return `${change}, so its ${LEVEL_NAMES[level]} before ${timeText(horizon)} will be deleted`;
  });
  cuts.push(...describeFlowCuts(before, after));
  if (boundariesOf(before) !== boundariesOf(after))
    cuts.push("the store's boundaries change, and with them which exported traffic counts from now on");
  if (after.top >= before.top) return cuts;
  return [...cuts, `the store's top goes from ${before.top} to ${countOf(after.top, 'entry', 'entries')} from now on`];
}

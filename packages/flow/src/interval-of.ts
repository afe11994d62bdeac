import { toSeconds } from '@coral/base';
import { formatSubinterface } from '@coral/proto';
import type { IntervalEnd } from '@coral/proto/internal';
import type { Interval, Section } from '@coral/table';
import type { Group } from './tuples.ts';

export type FamilyName = 'ipv4' | 'ipv6';

export function familyNames(only: 4 | 6 | undefined): FamilyName[] {
  return only ? [`ipv${only}`] : ['ipv4', 'ipv6'];
}

/** Gives a group's totals and tables, or nothing where it has no row or IP packet to show and `needed` is false. */
export type GroupContent = (group: number, needed: boolean) => Pick<Section, FamilyName | 'tables'> | undefined;

/** A section for each group that has something to show, in the order of their IDs. It resets the groups' counts. */
export function sectionsOf(groups: readonly Group[], contentOf: GroupContent): Section[] {
  const sorted = [...groups.entries()].sort(([, a], [, b]) => a.iface - b.iface || a.subinterface - b.subinterface);
  return sorted.flatMap(([number, group]) => {
    const { iface, subinterface, nonIp, unknown } = group;
    group.nonIp = group.unknown = 0;
    const content = contentOf(number, nonIp + unknown > 0);
    if (!content) return [];
    return { id: { iface, subinterface: formatSubinterface(subinterface) }, unknownEncaps: unknown, ...content };
  });
}

/** The interval that has just ended, with its rates worked out from the groups' totals. */
export function intervalOf(
  { begin, end, droppedPackets, droppedPdus }: IntervalEnd,
  families: readonly FamilyName[],
  groups: readonly Group[],
  contentOf: GroupContent,
): Interval {
  const nonIp = groups.reduce((sum, group) => sum + group.nonIp, 0);
  const sections = sectionsOf(groups, contentOf);
  const duration = end - begin;
  const perSecond = (count: number): number => (duration > 0n ? count / toSeconds(duration) : 0);
  const rates = families.map((name) => {
    const bytes = sections.reduce((sum, section) => sum + (section[name]?.bytes ?? 0), 0);
    return [`${name}Mbps`, perSecond(bytes * 8) / 1e6] as const;
  });
  const common = { begin, duration, pseudo: false, droppedPackets, droppedPdus };
  return { ...common, ...Object.fromEntries(rates), nonIpPerSecond: perSecond(nonIp), sections };
}

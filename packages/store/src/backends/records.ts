// A monitor's state and the store's settings as text: JSON, with a checksum of the rest as its last member.
import { crc32 } from 'node:zlib';
import type { Damage } from '../backend.ts';
import type { ExportersRecord } from '../backend.ts';
import type { Settings } from '../settings.ts';
import { blankState, type MonitorState } from '../state.ts';

type Members = Record<string, unknown>;

export function recordText(record: object): string {
  return JSON.stringify({ ...record, checksum: crc32(JSON.stringify(record)) });
}

/** The members, or what is wrong with the text. Format 1 had no checksum, and `format1` lists all that it did have. */
function parseRecord(text: string, format1: readonly string[]): Members | string {
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch {
    return 'is not JSON';
  }
  const { checksum, ...members } = Object(parsed) as Members;
  if (checksum === undefined && Object.keys(members).every((name) => format1.includes(name))) return members;
  return checksum === crc32(JSON.stringify(members)) ? members : 'does not match its checksum';
}

function isState({ revision, horizons, unsettled, extent }: MonitorState): boolean {
  if (!Array.isArray(horizons) || horizons.length !== 3 || !Array.isArray(unsettled)) return false;
  const times = extent === undefined ? [] : [extent?.first, extent?.end, extent?.interval, extent?.latest?.time];
  return [revision, ...horizons, ...unsettled, ...times].every(Number.isSafeInteger);
}

/** `place` names where the text came from. A damaged state says so, and knows only its name. */
export function parseState(name: string, text: string, place: string): MonitorState {
  const record = parseRecord(text, ['name', 'revision', 'horizons', 'unsettled', 'extent']);
  const state = record as unknown as MonitorState;
  if (typeof record !== 'string' && isState(state) && typeof state.name === 'string') return state;
  const cause = typeof record === 'string' ? record : "is not a monitor's state";
  return { ...blankState(name), damage: { place, cause } };
}

/** The record, or none if the text is not a sound one. */
export function parseExporters(monitor: string, text: string | undefined): ExportersRecord[] {
  const record = parseRecord(text ?? '', []);
  if (typeof record === 'string' || !Array.isArray(record.exporters)) return [];
  return [{ ...(record as unknown as ExportersRecord), monitor }];
}

export function parseSettings(
  text: string,
  place: string,
): { version?: unknown; settings?: Settings; damage?: Damage } {
  const record = parseRecord(text, ['format', 'version']);
  if (typeof record === 'string') return { damage: { place, cause: record } };
  return { version: record.version, settings: record.settings as Settings | undefined };
}

import { usageError } from '@coral/base';
import type { Config, SettingName, Source } from '@coral/config';

/** The `-C` commands that take effect in a capture. */
export const CAPTURE_SETTINGS: readonly SettingName[] = [
  'source',
  'filter',
  'ipfilter',
  'packets',
  'skippackets',
  'duration',
  'mintime',
  'maxtime',
  'interval',
  'alignint',
  'dropinterval',
  'sort',
];

/** The commands that are for the program around a capture to honour. */
const PROGRAM_SETTINGS: readonly SettingName[] = ['version', 'config', 'verbosity', 'errfile', 'gzip', 'comment'];

export const MAX_SOURCES = 16;

/** Refuses what a capture could not honour. */
export function checkConfig({ given, sources }: Config): void {
  const refused = [...given].find((name) => ![...CAPTURE_SETTINGS, ...PROGRAM_SETTINGS].includes(name));
  if (refused) throw usageError(`-C${refused} is not supported`);
  if (sources.length === 0) throw usageError('expected a source, such as a trace file, if:eth0, - or sample:');
  if (sources.length > MAX_SOURCES) {
    const advice = 'files that follow one another in time are one source when written as [ FILE… ]';
    throw usageError(`expected at most ${MAX_SOURCES} sources, not ${sources.length}; ${advice}`);
  }
  if (sources.flatMap(({ paths }) => paths).filter((path) => path === '-').length > 1) {
    throw usageError('standard input (-) can be read only once');
  }
  sources.forEach(checkSource);
}

function checkSource({ prefix, paths, iomode }: Source): void {
  const card = prefix ?? /^\/dev\/(fatm|point)\d+$/.exec(paths[0])?.[1];
  if (card === 'fatm' || card === 'point') {
    throw usageError(
      `${paths[0]}: ${card.toUpperCase()} cards are not supported; capture with if:NAME, or read a trace`,
    );
  }
  if (prefix === 'if' && paths.length > 1)
    throw usageError('if:[ … ]: name each interface by itself, as in if:eth0 if:eth1');
  if (prefix === 'if') return;
  if (Object.keys(iomode).some((option) => option !== 'vlan')) throw usageError('iomode options are not supported');
  if (prefix === 'sample' && paths.join('') !== '') {
    throw usageError(`sample:${paths[0]}: expected nothing after "sample:"`);
  }
}

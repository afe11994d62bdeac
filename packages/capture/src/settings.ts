import type { Log } from '@coral/base';
import { usageError } from '@coral/base/internal';
import type { Config, SettingName, Source } from '@coral/config';

/** The `-C` commands that say what the sources are and hold. */
const SOURCE_SETTINGS: readonly SettingName[] = ['source', 'iomode', 'proto', 'allow', 'deny'];
const CLOCK_SETTINGS: readonly SettingName[] = ['normalize', 'ignore_time_err'];

/** Those that take effect in `Capture.blocks`. Protocol rules are only passed on, in the interfaces' iomodes. */
export const BLOCK_SETTINGS: readonly SettingName[] = [...SOURCE_SETTINGS, 'blocks', 'duration', 'sort'];

/** Those that take effect in `Capture.cells`, apart from the two for intervals. */
export const CELL_SETTINGS: readonly SettingName[] = [
  ...BLOCK_SETTINGS,
  ...CLOCK_SETTINGS,
  'cells',
  'mintime',
  'maxtime',
];

/** The `-C` commands that take effect when packets are read. A command lists them as its `settings`. */
export const CAPTURE_SETTINGS: readonly SettingName[] = [
  ...SOURCE_SETTINGS,
  ...CLOCK_SETTINGS,
  'prefilter',
  'filter',
  'ipfilter',
  'anonymize',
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

/** The most sources that one capture reads. */
export const MAX_SOURCES = 16;

/** Refuses commands that can have no effect. A config file serves many programs, so from there they get a warning. */
export function refuseIdle({ given, onlyInFiles }: Config, names: SettingName[], message: string, log: Log): void {
  const used = names.filter((name) => given.has(name));
  if (used.length === 0 || used.some((name) => !onlyInFiles?.has(name))) throw usageError(message);
  log.warn(message);
}

/** Refuses what a capture could not honour. */
export function checkConfig(config: Config, log: Log): void {
  const { given, sources, rules } = config;
  const refused = [...given].find(
    (name) => ![...CAPTURE_SETTINGS, ...CELL_SETTINGS, ...PROGRAM_SETTINGS].includes(name),
  );
  if (refused) throw usageError(`-C${refused} is not supported`);
  if (sources.length === 0) throw usageError('expected a source, such as a trace file, if:eth0, - or sample:');
  if (sources.length > MAX_SOURCES) {
    const advice = 'files that follow one another in time are one source when written as [ FILE… ]';
    throw usageError(`expected at most ${MAX_SOURCES} sources, not ${sources.length}; ${advice}`);
  }
  if (sources.flatMap(({ paths }) => paths).filter((path) => path === '-').length > 1) {
    throw usageError('standard input (-) can be read only once');
  }
  if (rules.length > 0 && sources.every(({ prefix }) => prefix === 'if')) {
    refuseIdle(
      config,
      ['proto', 'allow', 'deny'],
      'protocol rules are for trace files; a live interface tells its own protocol',
      log,
    );
  }
  sources.forEach(checkSource);
}

function checkSource({ prefix, paths }: Source): void {
  const card = prefix ?? /^\/dev\/(fatm|point)\d+$/.exec(paths[0])?.[1];
  if (card === 'fatm' || card === 'point') {
    throw usageError(
      `${paths[0]}: ${card.toUpperCase()} cards are not supported; capture with if:NAME, or read a trace`,
    );
  }
  if (prefix === 'if' && paths.length > 1)
    throw usageError('if:[ … ]: name each interface by itself, as in if:eth0 if:eth1');
  if (prefix === 'sample' && paths.join('') === 'campus')
    throw usageError(
      'sample:campus has flows and no packets: coral flows, coral query and coral report read it; for packets, use sample:',
    );
  if (prefix === 'sample' && paths.join('') !== '') {
    throw usageError(`sample:${paths[0]}: expected nothing after "sample:"`);
  }
}

import { usageError } from '@coral/base/internal';
import { parseConfig, type Config, type SettingName } from '@coral/config';
import { UNIVERSAL_SETTINGS, type Command, type Context } from './command.ts';
import type { Messages } from './messages.ts';
import type { Arguments } from './parse-arguments.ts';

function isTyped(config: Config, name: SettingName): boolean {
  return config.given.has(name) && !config.onlyInFiles?.has(name);
}

/** For a `-C` command that can have no effect. A config file serves many commands, so from there it is a warning. */
export function refuseIdleSetting(
  { config, log }: Pick<Context, 'config' | 'log'>,
  name: SettingName,
  message: string,
): void {
  if (isTyped(config, name)) throw usageError(message);
  if (config.given.has(name)) log.warn(`${message}; the config file's ${name} is ignored`);
}

/** Applies a command line's `-C` commands, sets the log up by them, and warns of each value that was dropped. */
export async function readSettings(
  command: Command,
  { options, operands, settings, warnings: ofOptions }: Arguments,
  log: Messages,
): Promise<Config> {
  const honoured = [...UNIVERSAL_SETTINGS, ...(command.settings ?? [])];
  // They wait for -Cverbosity and -Cerrfile.
  const warnings = [...ofOptions];
  const config = await parseConfig(settings, honoured.includes('source') ? operands : [], {
    // To pass over `anonymize` would give away the addresses that it is there to hide.
    fromFiles: [...honoured, 'anonymize'],
    log: { warn: (message) => void warnings.push(message), info() {} },
  });
  const refused = [...config.given].find((name) => !honoured.includes(name));
  if (refused === 'anonymize' && (honoured.includes('cells') || honoured.includes('blocks'))) {
    throw usageError(
      '-Canonymize works on packets, and this command reads cells or blocks; crl_encode anonymizes those',
    );
  }
  if (refused)
    throw usageError(`-C${refused} would have no effect here; ${command.name} --help lists the commands that do`);

  for (const [key, { short, overrides }] of Object.entries(command.options)) {
    if (key in options && overrides && isTyped(config, overrides)) warnings.push(`-${short} replaces -C${overrides}`);
  }
  log.configure(config);
  for (const message of warnings) log.warn(message);
  return config;
}

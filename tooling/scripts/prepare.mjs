// When npm installs this repository from git, it runs this in a clone and then packs `installed/` as the package.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { COMMANDS, exitUnlessZero, root, run, setUp } from './workspace.mjs';

// pnpm runs `prepare` too. npm runs it twice, and marks the first time, which is for a git dependency only.
if (process.env._PACOTE_NO_PREPARE_ && process.env.npm_config_user_agent?.startsWith('npm/')) {
  // The outer npm's settings, such as its prefix, would reach the installs below.
  for (const name of ['npm_config_prefix', 'npm_config_local_prefix', 'npm_config_global', '_PACOTE_NO_PREPARE_'])
    delete process.env[name];
  rmSync(join(root, 'node_modules'), { recursive: true, force: true });
  setUp(COMMANDS);
  const flat = ['--prod', '--legacy', '--config.node-linker=hoisted', '--config.package-import-method=copy'];
  exitUnlessZero(run(['pnpm', '--filter', '@coral/cli', 'deploy', ...flat, 'installed']));
}

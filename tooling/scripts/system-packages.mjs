import { spawnSync } from 'node:child_process';
import { run } from './workspace.mjs';

/** The Debian packages that tests compare with or run against. Without one, its tests skip and name it. */
const PACKAGES = [
  'bgpdump',
  'bzip2',
  'chromium',
  'clickhouse-server',
  'fish',
  'groff-base',
  'iproute2',
  'libisal2',
  'libpcap0.8',
  'libtrace-tools',
  'lz4',
  'nfdump',
  'parallel',
  'prometheus',
  'prometheus-alertmanager',
  'rrdtool',
  'softflowd',
  'tcpdump',
  'tcpreplay',
  'tcptrace',
  'tshark',
  'xz-utils',
  'zsh',
  'zstd',
];

/** Installs what is missing, where that is allowed: as root, with apt. */
export function installSystemPackages() {
  if (process.getuid?.() !== 0 || spawnSync('apt-get', ['--version']).status !== 0) return;
  const status = (/** @type {string} */ name) =>
    String(spawnSync('dpkg-query', ['-Wf', '${db:Status-Status}', name]).stdout);
  const missing = PACKAGES.filter((name) => status(name) !== 'installed');
  if (missing.length === 0) return;
  // RUNLEVEL keeps the packaged servers from starting; tests start their own.
  const options = { env: { DEBIAN_FRONTEND: 'noninteractive', RUNLEVEL: '1' } };
  const install = ['apt-get', 'install', '-qq', '--no-install-recommends'];
  run(['apt-get', 'update', '-qq'], options);
  // One name that this release lacks must not keep the others out.
  if (run([...install, ...missing], options) !== 0) for (const name of missing) run([...install, name], options);
}

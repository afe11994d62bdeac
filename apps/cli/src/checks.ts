import { accessSync, constants, readFileSync } from 'node:fs';
import { describeLookups } from '@coral/geodata';
import { addonStatus, libpcapStatus } from '@coral/native';
import { hasDecompressor } from '@coral/native/internal';

export interface Check {
  readonly name: string;
  readonly ok: boolean;
  /** What is in use, or else what its absence costs and how to get it. */
  readonly detail: string;
}

const CAP_NET_RAW = 1n << 13n;
const PLATFORM = `${process.platform}-${process.arch}`;

function addon(): Check {
  const details = {
    loaded: `built for ${PLATFORM}`,
    disabled: 'CORAL_NATIVE=0 is set, so the slower TypeScript twins run; unset it',
    missing:
      `none loads on ${PLATFORM}, so the slower TypeScript twins run; ` +
      'with a C++ compiler, make and python3, "npm run setup" in a checkout builds one',
  };
  return { name: 'addon', ok: addonStatus() === 'loaded', detail: details[addonStatus()] };
}

function libpcap(): Check {
  const status = libpcapStatus();
  if ('version' in status) return { name: 'libpcap', ok: true, detail: status.version };
  const problem = status.problem.replace('; see coral doctor', '');
  return { name: 'libpcap', ok: false, detail: `needed for filters and live capture: ${problem}` };
}

function isal(): Check {
  if (hasDecompressor('gzip')) return { name: 'ISA-L', ok: true, detail: 'inflates gzip' };
  let remedy = 'install it with "apt install libisal2" or "dnf install isa-l"';
  if (process.env.CORAL_ISAL === '0') remedy = 'unset CORAL_ISAL';
  if (addonStatus() !== 'loaded') remedy = 'it is reached through the addon';
  return { name: 'ISA-L', ok: false, detail: `gzip goes through zlib, which is slower; ${remedy}` };
}

function decoder(format: 'zstd' | 'bzip2', name: string, debian: string, fedora: string): Check {
  if (hasDecompressor(format)) return { name, ok: true, detail: `decodes ${format}` };
  const remedy =
    addonStatus() === 'loaded'
      ? `install it with "apt install ${debian}" or "dnf install ${fedora}"`
      : 'it is reached through the addon';
  return { name, ok: false, detail: `${format} is decoded on the main thread, which is slower; ${remedy}` };
}

function mayCapture(): boolean {
  try {
    if (process.platform !== 'linux') return (accessSync('/dev/bpf0', constants.R_OK), true);
    const capabilities = /^CapEff:\s*(\w+)/m.exec(readFileSync('/proc/self/status', 'latin1'))?.[1];
    return (BigInt(`0x${capabilities}`) & CAP_NET_RAW) !== 0n;
  } catch {
    return false;
  }
}

function capture(): Check {
  const ok = mayCapture();
  const grant =
    process.platform === 'linux' ? 'give the service AmbientCapabilities=CAP_NET_RAW' : 'get read access to /dev/bpf*';
  const detail = ok ? 'permitted' : `not permitted; run as root, ${grant}, or pipe in "sudo tcpdump -U -w -"`;
  return { name: 'capture', ok, detail };
}

function data(): Check[] {
  return describeLookups().flatMap(({ kind, found, source, version, licence }) => {
    if (kind === 'ports') return [];
    const [name, option] = kind === 'routes' ? ['AS data', '-R'] : ['country data', '--countries'];
    const detail = found
      ? `${source} ${version}, ${licence}`
      : `install @coral/cli again, or name a file of your own with ${option}`;
    return { name, ok: found, detail };
  });
}

async function duckdb(): Promise<Check> {
  try {
    const { version } = await import('@duckdb/node-api');
    return { name: 'DuckDB', ok: true, detail: version() };
  } catch {
    const uses = 'needed for coral query and the store';
    return {
      name: 'DuckDB',
      ok: false,
      detail: `${uses}: it has no binary for ${PLATFORM}, or optional packages were left out`,
    };
  }
}

/** What this installation has. Nothing is captured, and nothing is fetched. */
export async function runChecks(): Promise<Check[]> {
  const decoders = [
    decoder('zstd', 'libzstd', 'libzstd1', 'libzstd'),
    decoder('bzip2', 'libbz2', 'libbz2-1.0', 'bzip2-libs'),
  ];
  return [addon(), libpcap(), isal(), ...decoders, ...data(), await duckdb(), capture()];
}

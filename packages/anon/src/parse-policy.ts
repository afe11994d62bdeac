import { CoralError, type Log } from '@coral/base';
import { silentLog, usageError } from '@coral/base/internal';
import { readKeyFile } from './key-file.ts';
import type { AddressPolicy, Policy } from './policy.ts';

const FLAGS = ['ip', 'ipv4', 'ipv6', 'keep', 'zero', 'cryptopan', 'src', 'dst', 'keepmcast', 'embed', 'notrunc', 'mac'];

interface Draft {
  readonly name: 'IPv4' | 'IPv6';
  readonly length: number;
  algorithm: AddressPolicy['algorithm'];
  src?: boolean;
  dst?: boolean;
  keepmcast?: boolean;
  embed?: boolean;
  bits?: number;
  keyFile?: string;
}

function isOption(word: string): boolean {
  return FLAGS.includes(word) || /^(bits|keyfile)=/.test(word);
}

/** Parses the argument of `-Canonymize`, and reads its key files. Warns of what the policy leaves in a trace. */
export function parsePolicy(argument: string, log: Log = silentLog): Policy {
  const words = argument.split(',').map((word) => word.trim());
  const policy = words.every(isOption) ? fromOptions(words, log) : shortForm(argument, words, log);
  if (policy.keepPayloads)
    log.warn('notrunc keeps payloads and non-IP packets, and the addresses in them are not anonymized');
  const kept = (['IPv4', 'IPv6'] as const).filter(
    (name) => policy[name === 'IPv4' ? 'ipv4' : 'ipv6'].algorithm === 'keep',
  );
  if (kept.length > 0) log.warn(`${kept.join(' and ')} addresses are not anonymized`);
  return policy;
}

function shortForm(path: string, words: string[], log: Log): Policy {
  try {
    const key = path === '' ? undefined : readKeyFile(path, log);
    return { ipv4: { algorithm: 'cryptopan', key }, ipv6: { algorithm: 'zero' } };
  } catch (error) {
    if (!(error instanceof CoralError) || error.code !== 'CORAL_IO') throw error;
    const reason = `"${words.find((word) => !isOption(word))}" is not an option (${FLAGS.join(', ')}, bits=N, keyfile=FILE)`;
    throw new CoralError(error.code, `${error.message}\n-Canonymize took its argument as a key file, since ${reason}`);
  }
}

function fromOptions(words: string[], log: Log): Policy {
  const ipv4: Draft = { name: 'IPv4', length: 32, algorithm: 'keep' };
  const ipv6: Draft = { name: 'IPv6', length: 128, algorithm: 'keep' };
  const scopes: Record<string, Draft[]> = { ip: [ipv4, ipv6], ipv4: [ipv4], ipv6: [ipv6] };
  const mac = words.includes('mac');
  let scope = scopes.ip;
  const uses: [string, Draft[]][] = [];
  for (const word of words) {
    if (word in scopes) scope = scopes[word];
    else if (word === 'keep' || word === 'zero' || word === 'cryptopan')
      scope.forEach((draft) => (draft.algorithm = word));
    else if (word !== 'notrunc' && word !== 'mac') uses.push([word, scope]);
  }
  for (const [word, drafts] of uses) refine(word, drafts, mac);

  // A pipe can be read only once, though both versions name it.
  const keys = new Map<string | undefined, Uint8Array>();
  for (const { keyFile } of [ipv4, ipv6])
    if (keyFile && !keys.has(keyFile)) keys.set(keyFile, readKeyFile(keyFile, log));
  const finish = ({ algorithm, keyFile, bits, src, dst, keepmcast, embed }: Draft): AddressPolicy => {
    const only = src === dst ? undefined : src ? 'src' : 'dst';
    return { algorithm, key: keys.get(keyFile), bits, only, keepMulticast: keepmcast, embed };
  };
  return {
    ipv4: finish(ipv4),
    ipv6: finish(ipv6),
    mac: mac ? { key: keys.get(ipv4.keyFile ?? ipv6.keyFile) } : undefined,
    keepPayloads: words.includes('notrunc'),
  };
}

/** Applies an option that refines an algorithm. One that would do nothing shows a mistake, which here means a leak. */
function refine(word: string, drafts: Draft[], mac: boolean): void {
  const refuse = (why: string): CoralError => usageError(`-Canonymize: ${word}: ${why}`);
  const value = word.slice(word.indexOf('=') + 1);
  const algorithms = drafts.map(({ algorithm }) => algorithm);
  if (word.startsWith('keyfile=')) {
    if (value === '') throw refuse('expected a file name');
    if (!mac && !algorithms.includes('cryptopan')) throw refuse('has no effect without cryptopan');
    for (const draft of drafts) draft.keyFile = value;
    return;
  }
  if (word === 'embed' && !drafts.some(({ name }) => name === 'IPv6'))
    throw refuse('is for IPv6; put it after ip or ipv6');
  if (word !== 'embed' && algorithms.every((algorithm) => algorithm === 'keep')) {
    throw refuse('has no effect without zero or cryptopan');
  }
  if (!word.startsWith('bits=')) {
    for (const draft of drafts) draft[word as 'src' | 'dst' | 'keepmcast' | 'embed'] = true;
    return;
  }
  const most = Math.max(...drafts.map(({ length }) => length));
  if (!/^[+-]?\d+$/.test(value) || Number(value) === 0 || Math.abs(Number(value)) > most) {
    throw refuse(`expected 1 to ${most} for the first bits, or -1 to -${most} for the last`);
  }
  for (const draft of drafts) draft.bits = Number(value);
}

// The search box: from whatever someone knows of some traffic to the page about it.
import { formatAddress, parseAddress } from '@coral/base';
import { usageError } from '@coral/base/internal';
import { formatPrefix, parsePrefix } from '@coral/ipmap';
import { parseFilter } from '@coral/query';
import { quotedValue } from '@coral/query/internal';
import type { Answers } from '../answers.ts';
import { storedApplication, usualKey } from '../keys.ts';
import type { View } from '../view.ts';
import { parseBreakdown, type Breakdown } from './breakdown.ts';
import { NoAnswer } from './flow-answers.ts';
import { allOf } from './narrowing.ts';

type Found = Pick<View, 'by' | 'key'>;

/** What it is can be seen from how it is written. */
function byForm(text: string): Found | undefined {
  const address = parseAddress(text.replace(/^\[(.*)\]$/, '$1'));
  if (address) return { by: 'src_address', key: formatAddress(address) };
  const prefix = parsePrefix(text);
  if (prefix) {
    const lengths = prefix.address.length === 4 ? prefix.length : `32/${prefix.length}`;
    return { by: parseBreakdown(`src/${lengths}`), key: formatPrefix(prefix) };
  }
  const [, word = '', digits] = /^(asn? ?|port |:)?(\d{1,10})$/i.exec(text) ?? [];
  if (digits === undefined || Number(digits) >= 2 ** 32) return undefined;
  const isPort = !/^as/i.test(word) && Number(digits) < 2 ** 16;
  return isPort || !/port|:/i.test(word)
    ? { by: isPort ? 'src_port' : 'src_as', key: String(Number(digits)) }
    : undefined;
}

/** The stored value of a field that is this text, in any case. */
async function storedAs(answers: Answers, view: View, by: Breakdown, text: string): Promise<Found | undefined> {
  const scope = { ...answers.selection(view), where: `${by} = ${quotedValue(text)}` };
  const found = await answers.flows.top(scope, by, 'bytes', 1).catch((error: unknown) => {
    if (!(error instanceof NoAnswer)) throw error;
  });
  return found?.entries[0] && { by, key: found.entries[0].key };
}

async function byName(answers: Answers, view: View, text: string): Promise<Found | undefined> {
  for (const by of ['application', 'protocol', 'src_country'] as const) {
    const key = usualKey(by, text, answers.report.names);
    if (key !== undefined) return { by, key };
  }
  const host = text
    .replace(/^https?:\/\/([^/:]+).*/i, '$1')
    .replace(/\.$/, '')
    .toLowerCase();
  if (/^[^\s*=<>()"]+\.[^\s*=<>()"\d]+$/.test(host))
    return (
      (await storedAs(answers, view, 'server_name', host).then(
        async (name) => (await storedAs(answers, view, 'domain', host)) ?? name,
      )) ?? { by: 'domain', key: host }
    );
  if (text.includes('*')) return undefined;
  const key = await storedApplication(answers, text);
  return key === undefined ? storedAs(answers, view, 'src_net', text) : { by: 'application', key };
}

function asFilter(text: string): string | undefined {
  if (/^[\w.*-]*\*[\w.*-]*$/.test(text)) return `server_name = ${quotedValue(text)}`;
  try {
    parseFilter(text);
    return text;
  } catch {
    return undefined;
  }
}

/** The view that a search leads to. It keeps the time, the monitor and the filter. */
export async function search(answers: Answers, view: View, typed: string): Promise<View> {
  const text = typed.trim();
  const found = byForm(text) ?? (await byName(answers, view, text));
  if (found) return { ...view, ...found, page: 'entry' };
  const filter = asFilter(text);
  if (filter !== undefined) return { ...view, where: allOf(view.where, filter) };
  throw usageError(
    `${text.slice(0, 80)}: expected an address, a prefix, an AS, a port, a domain, an application, a country or a network's name`,
  );
}

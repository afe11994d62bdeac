import { CONNECTION_FIELDS } from '@coral/connections';
import { FIELDS, type Field } from '@coral/table';

const MARKED = /(?<=<!-- fields: made by npm run generate -->\n)[^]*(?=<!-- end of fields -->)/;

function row({ name, group, type, bits, unit = '', merge, ipfix, meaning }: Field): string[] {
  const width = bits ? `, ${bits} ${bits === 1 ? 'bit' : 'bits'}` : '';
  return [`\`${name}\``, group, type + width, unit, merge, [ipfix ?? []].flat().join(', '), meaning];
}

function withTable(page: string, headings: readonly string[], rows: readonly string[][]): string {
  if (!MARKED.test(page)) throw new Error('a page has lost the comments that mark its table of fields');
  const lines = [headings, headings.map(() => '-'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  return page.replace(MARKED, () => `\n${lines.join('\n')}\n\n`);
}

/** The page with the table of all fields between its two marker comments. */
export function withFieldTable(page: string): string {
  return withTable(page, ['field', 'group', 'type', 'unit', 'merge', 'IPFIX', 'meaning'], FIELDS.map(row));
}

/** The same with the fields that only connections have. */
export function withConnectionFields(page: string): string {
  const own = CONNECTION_FIELDS.filter(({ name, group }) => group === 'connection' && !name.startsWith('rev_'));
  const rows = own.map(({ name, unit = '', meaning }) => [`\`${name}\``, unit, meaning]);
  return withTable(page, ['field', 'unit', 'meaning'], rows);
}

import { FIELDS, type Field } from '@coral/table';

const MARKED = /(?<=<!-- fields: made by npm run generate -->\n)[^]*(?=<!-- end of fields -->)/;

function row({ name, group, type, bits, unit = '', merge, ipfix, meaning }: Field): string[] {
  const width = bits ? `, ${bits} ${bits === 1 ? 'bit' : 'bits'}` : '';
  return [`\`${name}\``, group, type + width, unit, merge, [ipfix ?? []].flat().join(', '), meaning];
}

/** The page with the table of all fields between its two marker comments. */
export function withFieldTable(page: string): string {
  if (!MARKED.test(page)) throw new Error('docs/fields.md has lost the comments that mark its table of fields');
  const headings = ['field', 'group', 'type', 'unit', 'merge', 'IPFIX', 'meaning'];
  const lines = [headings, headings.map(() => '-'), ...FIELDS.map(row)].map((cells) => `| ${cells.join(' | ')} |`);
  return page.replace(MARKED, () => `\n${lines.join('\n')}\n\n`);
}

import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseAddress } from '@coral/base';
import { AddressMap } from '@coral/ipmap';
import { scratchDir } from '@coral/testing';
import { buildData } from './build-data.ts';
import { fileName, SOURCES } from './sources.ts';

const folder = scratchDir();
const decimal = (address) => BigInt(`0x${Buffer.from(parseAddress(address)).toString('hex')}`);
const read = (name, encoding?) => readFileSync(join(folder, 'data', name), encoding);

/** Installs a small copy of a source, whose rows are `first last rest`. */
function install(kind, rows) {
  const { source } = SOURCES[kind];
  const from = join(folder, 'node_modules', source);
  mkdirSync(from, { recursive: true });
  writeFileSync(join(from, 'package.json'), '{}');
  writeFileSync(join(from, 'OWN_LICENSE'), `The terms of the ${kind}`);
  for (const family of [4, 6]) {
    const own = rows.filter((row) => row.includes('::') === (family === 6));
    const lines = own.map((row) => row.replace(/^(\S+) (\S+) /, (_, from, to) => `${decimal(from)},${decimal(to)},`));
    writeFileSync(join(from, `${basename(source)}-ipv${family}-num.csv`), `${lines.join('\n')}\n`);
  }
}

function labelsOf(kind, addresses) {
  const map = AddressMap.fromBytes(read(fileName(kind, 'index')), kind);
  return addresses.map((address) => map.labels[map.find(parseAddress(address), 0, address.includes(':') ? 6 : 4)]);
}

beforeAll(() => {
  install('routes', [
    '8.8.8.1 8.8.9.4 64500,"Quotes ""R"" Us, Inc."',
    '9.0.0.0 11.0.0.255 64501,Wide',
    '2a00:1:: 2a00:1::ffff 64500,A later name',
  ]);
  install('countries', ['8.8.8.0 8.8.9.255 DE', '192.167.0.0 192.169.0.0 AU', '2a00:1:: 2a00:2:: NL']);
  buildData(folder);
});

test('a range holds both its ends, and nothing beyond them', () => {
  const ipv4 = ['8.8.8.0', '8.8.8.1', '8.8.9.4', '8.8.9.5'];
  expect(labelsOf('routes', [...ipv4, '2a00:1::ffff', '2a00:1::1:0']).join()).toBe('0,64500,64500,0,64500,0');
  expect(labelsOf('countries', ['8.8.8.0', '2a00:2::', '2a00:2::1'])).toEqual(['DE', 'NL', '??']);
});

test('private addresses are cut out of a range that spans them', () => {
  expect(labelsOf('routes', ['9.255.255.255', '10.0.0.0', '10.255.255.255', '11.0.0.0']).join()).toBe(
    '64501,0,0,64501',
  );
  expect(labelsOf('countries', ['192.167.255.255', '192.168.1.1', '192.169.0.0'])).toEqual(['AU', '??', 'AU']);
});

test("an AS has its first name, unquoted, and a notice has the credit and the source's own terms", () => {
  expect(read(fileName('routes', 'names'), 'utf8')).toBe('64500\tQuotes "R" Us, Inc.\n64501\tWide');
  expect(read('countries-NOTICE', 'utf8')).toMatch(/^Country data .*CC BY 4\.0.*changed.*The terms of the countries$/s);
});

test('only what is missing is made again', () => {
  install('routes', ['8.8.8.0 8.8.8.255 1']);
  install('countries', ['8.8.8.0 8.8.8.255 FR']);
  rmSync(join(folder, 'data', fileName('countries', 'index')));
  buildData(folder);
  expect([...labelsOf('routes', ['8.8.8.8']), ...labelsOf('countries', ['8.8.8.8'])]).toEqual(['64500', 'FR']);
});

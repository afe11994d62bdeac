import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runCommand } from '@coral/command';
import { scratchDir, scratchFile } from '@coral/testing';

export const KEY = Buffer.from('a key that no output may contain');
export const keyFile = scratchFile('site.key', KEY);
export const CRYPTOPAN = `-Canon=cryptopan,keyfile=${keyFile}`;

const output = join(scratchDir(), 'output');

/** What a command writes. It runs in this process, which spares hundreds of start-ups. */
export async function converted(command, ...args) {
  expect(await runCommand(command, ['-Cv=0', '-o', output, ...args], '0')).toBe(0);
  return readFileSync(output);
}

/** A pcap file's records, read with none of the product's code. */
export function pcapRecords(file) {
  const isLittle = file[3] === 0xa1;
  const word = (at) => (isLittle ? file.readUInt32LE(at) : file.readUInt32BE(at));
  const records = [];
  for (let at = 24; at < file.length; at += 16 + word(at + 8)) {
    const nanos = word(at + 4) * (word(0) === 0xa1b23c4d ? 1 : 1000);
    if (at + 16 + word(at + 8) > file.length) throw new Error('the file ends inside a record');
    records.push({
      seconds: word(at),
      nanos,
      wire: word(at + 12),
      hex: file.toString('hex', at + 16, at + 16 + word(at + 8)),
    });
  }
  return records;
}

/** An ERF file's packet records. */
export function erfRecords(file) {
  const records = [];
  for (let at = 0; at < file.length; at += file.readUInt16BE(at + 10)) {
    const record = {
      stamp: file.toString('hex', at, at + 8),
      length: file.readUInt16BE(at + 10),
      varlen: !!(file[at + 9] & 4),
    };
    if (![27, 48].includes(file[at + 8] & 0x7f)) records.push(record);
  }
  return records;
}

/** What a file of the corpus needs to be read, since a legacy DAG file does not say what link it is from. */
export function settingsFor(name) {
  const link = /legacy(atm|pos|eth)/.exec(name)?.[1];
  return link ? [`-Cm=phy=${link === 'eth' ? 'ether' : link}`] : [];
}

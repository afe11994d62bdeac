import { defineCommand } from '@coral/command';
import { mapTables, type Interval } from '@coral/table';
import { flattenFlows, TABLE_TYPE_NAMES } from '@coral/table/internal';
import { CONVERSION_OPTIONS, openConversion, splitOperands } from '../conversion.ts';
import { READS_T2, rewrite, signed, T2_OUTPUT_OPTIONS } from '../tables.ts';

const TYPE_LINES = TABLE_TYPE_NAMES.join(' ').replace(/(.{1,100})(?: |$)/g, '\n  $1');

export default defineCommand({
  name: 't2_convert',
  summary: 'turn flow tables into tables by address, port, AS, country, network or application',
  operands: '[TYPE]… [FILE]…',
  description: `${READS_T2}\nWith no TYPE, tables are copied. Each type is made for IPv4 and IPv6:${TYPE_LINES}`,
  examples: ['crl_flow sample: | t2_convert App_Table src_Country_Table', 't2_convert -t --format csv flows.t2.gz'],
  options: {
    flatten: { short: 'F', help: 'count each row of the new tables as one flow' },
    ...CONVERSION_OPTIONS,
    ...T2_OUTPUT_OPTIONS,
  },
  async run(context) {
    const { options, commandLine } = context;
    const { names, files } = splitOperands(context.operands);
    const conversion = await openConversion(context, names);
    const transform = (given: Interval): Interval => {
      let interval = conversion.convert(given);
      if (options.flatten) interval = mapTables(interval, flattenFlows);
      // A copy keeps its header, so that it loses nothing.
      return names.length > 0 || options.flatten || options.with ? signed(interval, commandLine) : interval;
    };
    await rewrite(context, files, { transform, sample: conversion.sample });
    conversion.finish();
  },
});

import { CoralError } from '@coral/base';
import { countOf, usageError } from '@coral/base/internal';
import { openLookupFiles } from '@coral/app-shared';
import { defineCommand } from '@coral/command';
import { checkOutputFolder } from '@coral/rotfile/internal';
import { Recorder, Spool } from '@coral/monitor';
import { storePipe } from '@coral/monitor/internal';
import { keepHeapLean } from '../v8-tuning.ts';

/** Ctrl-C reaches the whole pipeline, and crl_flow then still writes its last interval. */
const GRACE_MS = 3000;

export default defineCommand({
  name: 'store_monitor_data',
  summary: "keep crl_flow's intervals in a report's store",
  operands: 'REPORT.CONF SUBINTERFACES.CONF',
  description:
    'Reads t2 data from standard input, or with --spool from files.\nSIGHUP reloads both configuration files. SIGUSR1 ends it after a complete interval.',
  examples: [
    'crl_flow -Ci=300 -Cai if:eth0 | store_monitor_data report.conf subinterfaces.conf',
    "store_monitor_data --spool 'spool/*.t2' --done done report.conf subinterfaces.conf",
  ],
  settings: [],
  options: {
    pattern: { long: 'spool', value: 'GLOB', help: 'read the files that match, now and as they appear' },
    done: { long: 'done', value: 'DIR', help: 'with --spool, move each file here once it is stored' },
    once: { long: 'once', help: 'with --spool, end when no file is left' },
  },
  async run({ options: { pattern, done, once }, operands, log, signal }) {
    if (operands.length !== 2)
      throw usageError('expected two files: the report configuration and the subinterface map');
    if (!pattern !== !done || (once && !pattern)) throw usageError('expected --spool GLOB and --done DIR together');
    if (done) checkOutputFolder(done, { willCreate: true });

    keepHeapLean();

    // These come first: without a handler, SIGHUP would end the process and SIGUSR1 would start Node's debugger.
    const [finish, abandon] = [new AbortController(), new AbortController()];
    process.on('SIGUSR1', () => finish.abort());
    process.on('SIGHUP', () => void opening.then((it) => it.reload()).catch(() => {}));
    signal.addEventListener('abort', () =>
      pattern ? finish.abort() : setTimeout(() => abandon.abort(), GRACE_MS).unref(),
    );
    const [reportFile, subinterfaceFile] = operands;
    const opening = Recorder.open({
      reportFile,
      subinterfaceFile,
      log,
      openLookups: (files) => openLookupFiles({ options: files, log }),
    });
    const recorder = await opening;
    try {
      if (!pattern || !done) return await storePipe(recorder, { finish: finish.signal, abandon: abandon.signal });
      const kept = await new Spool(recorder, { pattern, done, once, signal: finish.signal }).run();
      if (once && kept > 0) throw new CoralError('CORAL_MALFORMED', `${countOf(kept, 'file')} stayed in the spool`);
    } finally {
      await recorder.close();
    }
  },
});

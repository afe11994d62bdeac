import { openLookupFiles, type LookupFileLoaders } from '@coral/app-shared';
import { usageError } from '@coral/base/internal';
import { defineCommand, print } from '@coral/command';
import { EXAMPLE_CONFIG, loadServiceConfig, Service, type ServiceConfig } from '@coral/monitor/internal';
import { checkSource, openLiveSource } from '../live-sources.ts';
import { presentation } from '../presentation.ts';
import { serve } from '../serving.ts';
import { keepHeapLean } from '../v8-tuning.ts';

export default defineCommand({
  name: 'coral serve',
  summary: 'run a whole monitor: live links and exported flows, their store, alerts and the report',
  operands: 'CORAL.TOML',
  description: 'Runs until SIGINT or SIGTERM, and then stores the open intervals. SIGHUP reads the file again.',
  examples: ['coral serve --example > coral.toml', 'coral serve --check coral.toml', 'coral serve coral.toml'],
  settings: [],
  options: {
    example: { long: 'example', help: 'print a commented file that works as it is' },
    check: { long: 'check', help: 'read the file and all that it names, and start nothing' },
  },
  async run(context) {
    const { options, operands, log, signal } = context;
    if (options.example && (options.check || operands.length > 0)) throw usageError('expected --example by itself');
    if (options.example) return print(EXAMPLE_CONFIG);
    if (operands.length !== 1) throw usageError('expected one file, such as coral serve --example prints');
    const load = async (): Promise<ServiceConfig<LookupFileLoaders>> => {
      const config = await loadServiceConfig(operands[0], (files) => openLookupFiles({ options: files, log }));
      for (const { reading } of config.sources) checkSource(context, reading);
      return config;
    };
    if (options.check) return load().then(() => print(`${operands[0]}: no mistake found\n`));

    keepHeapLean();
    // This comes first: without a handler, SIGHUP would end the process.
    process.on('SIGHUP', () => void opening.then((it) => it.reload()).catch(() => {}));
    const opening = Service.open({
      load,
      present: ({ report, loaders }) => presentation(report.lookups, log, loaders),
      openSource: (settings, hooks) => openLiveSource(context, settings, hooks),
      log,
    });
    const service = await opening;
    try {
      await serve({ options: {}, log, signal }, service.report, {
        otherwise: service.config.server,
        work: (url) => service.run(signal, url),
      });
    } finally {
      await service.close();
    }
  },
});

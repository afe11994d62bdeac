// For Coral's other packages. It promises nothing.
export { readDisplayConfig, type DisplayConfig } from './config/cgi-conf.ts';
export { openConfiguredStore, readSecret } from './config/data.ts';
export { graphConfigText, readGraphConfig } from './config/graph-conf.ts';
export { openDisplay } from './display.ts';
export { copyFile, followFiles } from './follow-files.ts';
export { storePipe } from './pipe.ts';
export { readRoutersFile } from './config/routers.ts';
export { openNamedStore } from './named-store.ts';
export { AlertWatch, type Surroundings } from './alerts/alert-watch.ts';
export { existingJournalOf } from './alerts/journal-of.ts';
export { storedFlows } from './alerts/stored-flows.ts';
export { readRulesFile } from './config/rules.ts';
export type { SourceSettings } from './config/service-settings.ts';
export { EXAMPLE_CONFIG } from './service/example.ts';
export type { LiveSource, SourceHooks } from './service/feed.ts';
export { loadServiceConfig, type ServiceConfig } from './service/service-config.ts';
export { Service } from './service/service.ts';

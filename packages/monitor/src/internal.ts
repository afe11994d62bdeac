// For Coral's other packages. It promises nothing.
export { readDisplayConfig, type DisplayConfig } from './config/cgi-conf.ts';
export { openConfiguredStore, readSecret } from './config/data.ts';
export { graphConfigText, readGraphConfig } from './config/graph-conf.ts';
export { openDisplay } from './display.ts';
export { copyFile, followFiles } from './follow-files.ts';
export { storePipe } from './pipe.ts';
export { readRoutersFile } from './config/routers.ts';
export { openNamedStore } from './named-store.ts';

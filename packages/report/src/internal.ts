// For Coral's other packages. It promises nothing.
export { alertQuery } from './alerts/query.ts';
export { GRAPH_FILE } from './graph-file.ts';
export { OutputFolder } from './output-folder.ts';
export {
  AXES,
  DEFAULT_CHOICES,
  GRAPH_TYPES,
  parseTimescale,
  type Axis,
  type Choices,
  type Drawings,
  type MonitorDescription,
  type Style,
} from './report.ts';
export { cgiFailure } from './server/cgi.ts';
export { checkReportFolder, writeWhileGrowing } from './static-report.ts';
export { parseZone } from './time.ts';
export { UNITS } from './units.ts';

export { seriesSvg, shareSvg, type Figure } from './charts/standalone.ts';
export { entryLabel, type Names } from './labels.ts';
export type { Axis, Choices, GraphType, MonitorDescription, Report, Style, Timescale } from './report.ts';
export { answerCgi } from './server/cgi.ts';
export { reportHandler, type Handler, type HandlerOptions } from './server/handler.ts';
export { serveReport, type ReportServer, type ServeOptions } from './server/serve.ts';
export { writeReport } from './static-report.ts';
export { counterOf, type Unit } from './units.ts';

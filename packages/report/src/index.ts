export { drawGraphs, type GraphSet } from './draw-graphs.ts';
export type { Report } from './report.ts';
export { answerCgi } from './server/cgi.ts';
export { reportHandler, type Handler, type HandlerOptions } from './server/handler.ts';
export { serveReport, type ReportServer, type ServeOptions } from './server/serve.ts';
export { writeReport } from './static-report.ts';
export * from './compat.ts';

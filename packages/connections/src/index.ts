export { CONNECTION_FIELDS, type ConnectionField } from './fields.ts';
export { FlowNames, type FlowNamesOptions } from './flow-names.ts';
export { MAX_CONNECTIONS, type NamingOptions } from './options.ts';
export { connectionsOf, type Connection, type ConnectionBatch } from './rows/connection-batch.ts';
export { connectionFields, trackConnections, type ConnectionOptions } from './track-connections.ts';
export { MAX_SEQUENCE } from './table/sequences.ts';

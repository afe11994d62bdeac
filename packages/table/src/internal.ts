// For Coral's other packages. It promises nothing.
export { columnOf, hasLabels, MAX_OPTIONAL_COLUMNS, placesIn } from './columns.ts';
export { FIELD_GROUPS } from './fields.ts';
export {
  AS_FIELDS,
  COUNTER_FIELDS,
  fieldsOf,
  greatestOf,
  inColumnOrder,
  isOptional,
  parseFieldGroups,
  reverseField,
  undeclaredField,
} from './find-fields.ts';
export { compareIds } from './interval.ts';
export { LabelList } from './labels.ts';
export { loadLookups } from './lookups.ts';
export { columnsWithLookups } from './operations/add-lookups.ts';
export { aggregate, type FieldWriter } from './operations/aggregate.ts';
export { deriveField } from './operations/derive-field.ts';
export { EVIDENCE, hasNames, textAt } from './names.ts';
export { knownFlows, knownKeys } from './operations/identify-apps.ts';
export { numberKeys, reverseTuples } from './operations/biflow.ts';
export { convertSection } from './operations/convert.ts';
export { withHostNames, type HostNameLookup } from './operations/host-names.ts';
export { groupBy } from './operations/merge.ts';
export { orderedColumns, replaceColumns } from './operations/replace-columns.ts';
export { relabel } from './operations/relabel.ts';
export {
  addCounts,
  allocateRows,
  columnNamed,
  hasUnknownFlows,
  pickRows,
  sliceRows,
  viewOf,
  withLazyColumns,
  type TimedRows,
} from './rows.ts';
export { entryCount, flattenFlows, withoutTimes, withOwnRows } from './table-rows.ts';
export {
  findTableTypes,
  KEY_COLUMNS,
  keyLayout,
  namedType,
  parseTableTypes,
  TABLE_TYPE_NAMES,
  type KeyLayout,
  type PlacedField,
} from './table-type.ts';
export { trafficOf } from './traffic.ts';
export { activeAfter } from './operations/idle-flows.ts';
export { isNewRun } from './operations/counted-once.ts';
export { oppositeName } from './opposite-name.ts';

/** Everything that a compiled template may call. A bundle keeps only what its templates use. */
export { unwrap } from "../observable/binding.ts";
export { message, messageAttribute, messageBound } from "./features/i18n/message_parts.ts";
export { t } from "./features/i18n/translate.ts";
export { checkboxKind, fileKind, nativeKind, radioKind, selectKind, typedKind } from "./nodes/control_kinds.ts";
export { setCustomProperty, setFlag, setKeyword, setMultiple, setProperty, setValue } from "./nodes/properties.ts";
export { setAttribute, setPlainAttribute, setUrl } from "./nodes/setters.ts";
export { each, slot, structural, when } from "./template/block_parts.ts";
export { child, input, output, start, twoWay } from "./template/child_parts.ts";
export { dynamic, dynamicChild } from "./template/dynamic_parts.ts";
export { on, onModified } from "./template/event_parts.ts";
export {
  alone,
  classes,
  controlModel,
  define,
  directive,
  editableText,
  elementTransition,
  field,
  method,
  model,
  oneClass,
  oneStyle,
  property,
  reference,
  routerAttribute,
  routerOutlet,
  soleText,
  styles,
  text,
  textOnly,
  valueOptions,
} from "./template/node_parts.ts";
export {
  assign,
  count,
  dropResult,
  equals,
  firstCase,
  formatter,
  global,
  hasVariable,
  index,
  item,
  live,
  missingField,
  operand,
  outer,
  pipe,
  safeKey,
  self,
  setBinding,
  variable,
  variableHolder,
} from "./template/operands.ts";
export { currency, date, json, lower, number, percent, upper } from "./template/pipes.ts";
export { listedReference, referenceList } from "./template/reference_lists.ts";
export { template } from "./template/stamp.ts";

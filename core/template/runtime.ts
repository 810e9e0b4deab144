/** Everything that a compiled template may call. A bundle keeps only what its templates use. */
export { unwrap } from "../../observable/binding.ts";
export { message, messageAttribute, messageBound } from "../i18n/message_parts.ts";
export { t } from "../i18n/translate.ts";
export { each, slot, structural, when } from "./block_parts.ts";
export { child, input, output, start, twoWay } from "./child_parts.ts";
export { on, onModified } from "./event_parts.ts";
export {
  attribute,
  classes,
  define,
  directive,
  field,
  method,
  model,
  oneClass,
  oneStyle,
  outlet,
  property,
  reference,
  routerAttribute,
  soleText,
  styles,
  text,
  textOnly,
} from "./node_parts.ts";
export {
  assign,
  bound,
  count,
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
} from "./operands.ts";
export { currency, date, json, lower, number, percent, upper } from "./pipes.ts";
export { template } from "./stamp.ts";

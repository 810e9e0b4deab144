/** The attributes of SVG and MathML that have capitals. The HTML parser restores those, and `setAttribute` does not. */
const NAMES = "attributeName attributeType baseFrequency baseProfile calcMode clipPathUnits definitionURL " +
  "diffuseConstant edgeMode filterUnits glyphRef gradientTransform gradientUnits kernelMatrix kernelUnitLength " +
  "keyPoints keySplines keyTimes lengthAdjust limitingConeAngle markerHeight markerUnits markerWidth " +
  "maskContentUnits maskUnits numOctaves pathLength patternContentUnits patternTransform patternUnits pointsAtX " +
  "pointsAtY pointsAtZ preserveAlpha preserveAspectRatio primitiveUnits refX refY repeatCount repeatDur " +
  "requiredExtensions requiredFeatures specularConstant specularExponent spreadMethod startOffset stdDeviation " +
  "stitchTiles surfaceScale systemLanguage tableValues targetX targetY textLength viewBox viewTarget " +
  "xChannelSelector yChannelSelector zoomAndPan";

let byLowerCase: Map<string, string> | undefined;

/** The name as SVG or MathML spells it: `viewBox` for `viewbox`. */
export function foreignName(name: string): string {
  byLowerCase ??= new Map(NAMES.split(" ").map((known) => [known.toLowerCase(), known]));
  return byLowerCase.get(name.toLowerCase()) ?? name;
}

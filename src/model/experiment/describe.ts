import { keysOfCases } from "./cases.js";
import type { Experiment } from "./experiment.js";
import { holdsFormula } from "./formula-values.js";
import { expressionKeys, keyNames, lookUpKey } from "./keys.js";
import { letNameOf } from "./let.js";
import { describeSolve } from "./solve.js";

/** The experiment with every default that holds at all its points. Running it gives the same points. */
export function describeExperiment(experiment: Experiment): Record<string, unknown> {
  const { kind, metrics, fixed, axes, cases, against, solve, points, formula, tolerance } = experiment;
  const definitions = Object.entries(fixed).flatMap(([key, value]) => {
    const name = letNameOf(key);
    return name === undefined ? [] : [[name, value]];
  });
  const described: Record<string, unknown> = {
    kind,
    ...(definitions.length > 0 && { let: Object.fromEntries(definitions) }),
  };

  const formulaKeys = Object.keys(fixed).filter((key) => holdsFormula(lookUpKey(kind, key).reader, fixed[key]));
  const isOrHolds = (name: string, keys: readonly string[]): boolean =>
    keys.some((key) => key === name || key.startsWith(`${name}.`));
  // An expression that was left out follows `fading`, and must go on doing so when a name is changed.
  const followsFormula = (name: string): boolean =>
    isOrHolds(name, formulaKeys) ||
    (!(name in fixed) && expressionKeys(kind).includes(name) && isOrHolds("fading", formulaKeys));
  const varied = [...Object.keys(axes), ...keysOfCases(cases)];
  const { settings, params } = points[0];
  for (const name of keyNames(kind)) {
    if (name in params || settings[name] === undefined) continue;
    const values = new Set(points.map((point) => JSON.stringify(point.settings[name])));
    if (values.size === 1 && !isOrHolds(name, varied) && !followsFormula(name)) described[name] = settings[name];
    else if (name in fixed) described[name] = fixed[name];
  }
  for (const [name, value] of Object.entries(fixed)) {
    const [owner, parameter] = name.split(".");
    const applied = described[owner] === settings[owner] && !followsFormula(owner) && !isOrHolds(owner, varied);
    if (parameter && letNameOf(name) === undefined && !applied) described[name] = value;
  }
  // The default of maxSamples follows the method, which a pilot run may yet choose.
  if (!("maxSamples" in fixed) && points.some(({ weighted }) => weighted)) delete described.maxSamples;
  // A stated precision raises the default of maxSamples, so it may only be stated beside it.
  if (!("maxSamples" in described || "maxSamples" in axes || "precision" in fixed)) delete described.precision;
  if (metrics) described.metrics = metrics;
  if (Object.keys(cases).length > 0) described.cases = cases;
  if (against !== undefined) described.against = against;
  const sweep = Object.entries(axes).filter(([key]) => key !== solve?.key);
  if (sweep.length > 0) described.sweep = Object.fromEntries(sweep);
  if (solve) described.solve = describeSolve(solve);
  const texts = Object.entries(formula).map(([metric, { text }]) => [metric, text]);
  if (texts.length > 0) described.formula = Object.fromEntries(texts);
  if (Object.keys(tolerance).length > 0) described.tolerance = tolerance;
  if (experiment.figure) described.figure = experiment.figure;
  return described;
}

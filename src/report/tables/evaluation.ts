import { type Evaluation, type Method, VariableDistribution } from "../../analytic/expression/distribution.js";
import { readNumberOrRange } from "../../input/text/number-list.js";
import { AccuracyError, InputError, Problems } from "../../model/errors.js";
import { parseExpression } from "../../model/expression/parse.js";
import { brief } from "../../model/values/quantity.js";
import { fraction, real } from "../../model/values/readers.js";
import { toCsv } from "../data/csv.js";
import { toJson } from "../data/json.js";
import { alignColumns } from "./columns.js";

/** What to evaluate, as typed: each entry of a list is a number or a range, or several with commas between them. */
export interface EvaluationRequest {
  readonly expression: string;
  readonly at?: readonly string[];
  readonly quantile?: readonly string[];
  readonly moment?: readonly string[];
  readonly method: Method;
  readonly format: "table" | "json" | "csv";
}

type Route = Omit<Evaluation, "value">;

/** `method` and `terms` are those of the CDF. */
interface PointRow extends Route {
  readonly x: number;
  /** Null where it could not be computed, and `note` then says why. */
  readonly pdf: number | null;
  readonly note?: string;
  readonly cdf: number;
  readonly sf: number;
  readonly routes: Readonly<Partial<Record<"pdf" | "cdf" | "sf", Route>>>;
}

type Row =
  PointRow | { readonly p: number; readonly quantile: number } | { readonly k: number; readonly moment: number };

/** No more digits than the formulas promise. JSON and CSV carry them all. */
const TABLE_DIGITS = 10;

/** The text that `fadesim eval` prints. */
export function reportEvaluation(request: EvaluationRequest): string {
  const sections = evaluate(request).filter((rows) => rows.length > 0);
  if (sections.length === 0) {
    throw new InputError("nothing to evaluate; give --at 0.5,1,2 or --quantile 0.99 or --moment 2");
  }
  if (request.format === "json") return toJson(sections.flat());
  if (request.format === "csv") return toCsv(cellsOf(sections.flat()));
  return sections.map(tableOf).join("\n");
}

function evaluate({ expression, at, quantile, moment, method }: EvaluationRequest): Row[][] {
  const variable = parseExpression(expression);
  const points = readList("--at", at, readReal);
  const probabilities = readList("--quantile", quantile, fraction(0, 1).read);
  const orders = readList("--moment", moment, readReal);
  const law = new VariableDistribution(variable, method);
  return [
    points.map((x) => pointRow(law, x)),
    probabilities.map((p) => ({ p, quantile: law.quantile(p) })),
    orders.map((k) => ({ k, moment: law.moment(k) })),
  ];
}

function readList(flag: string, lists: readonly string[] = [], read: (text: string) => number): number[] {
  const problems = new Problems();
  const values = lists
    .flatMap((list) => list.split(","))
    .flatMap((text) => problems.attempt([flag], () => readNumberOrRange(text, read)) ?? []);
  problems.throwIfAny();
  return values;
}

function readReal(text: string): number {
  const infinite = /^([+-]?)(?:inf|infinity)$/i.exec(text.trim());
  return infinite ? Number(`${infinite[1]}Infinity`) : real({ min: -Infinity, max: Infinity }).read(text);
}

function pointRow(law: VariableDistribution, x: number): PointRow {
  const { value: cdf, ...cdfRoute } = law.evaluate("cdf", x);
  const { value: sf, ...sfRoute } = law.evaluate("sf", x);
  const routes = { cdf: cdfRoute, sf: sfRoute };
  try {
    const { value: pdf, ...pdfRoute } = law.evaluate("pdf", x);
    return { x, pdf, cdf, sf, ...cdfRoute, routes: { pdf: pdfRoute, ...routes } };
  } catch (error) {
    // Beside a pole the density can fail where the tails do not.
    if (!(error instanceof AccuracyError)) throw error;
    return { x, pdf: null, cdf, sf, ...cdfRoute, routes, note: `no pdf: ${error.message}` };
  }
}

/** A heading and the rows under it. A row is empty in the columns that belong to rows of another kind. */
function cellsOf(rows: readonly Row[]): (string | number | undefined)[][] {
  const columns = [...new Set(rows.flatMap(Object.keys))].filter((name) => name !== "routes");
  return [columns, ...rows.map((row) => columns.map((name) => row[name as keyof Row]))];
}

function tableOf(rows: readonly Row[]): string {
  // The argument keeps all its digits, so that p = 1 − 1e-12 does not read as 1.
  const show = (cell: unknown, column: number): string =>
    typeof cell === "number" && column > 0 ? brief(cell, TABLE_DIGITS) : String(cell ?? "");
  return `${alignColumns(cellsOf(rows).map((cells) => cells.map(show))).join("\n")}\n`;
}

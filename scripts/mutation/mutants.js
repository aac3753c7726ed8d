import { readdirSync, readFileSync } from "node:fs";
import seedrandom from "seedrandom";
import ts from "typescript";

/** The code that decides numbers. */
const FOLDERS = ["src/sim", "src/analytic/mac", "src/compare", "src/model/phy"];
const SWAPS = {
  "+": "-",
  "-": "+",
  "*": "/",
  "/": "*",
  "+=": "-=",
  "-=": "+=",
  "<": ">=",
  ">": "<=",
  "<=": ">",
  ">=": "<",
  "===": "!==",
  "!==": "===",
  "&&": "||",
  "||": "&&",
  "Math.min": "Math.max",
  "Math.max": "Math.min",
};

function mutantsOf(file) {
  const source = ts.createSourceFile(file, readFileSync(file, "utf8"), ts.ScriptTarget.Latest, true);
  const mutants = [];
  const visit = (node) => {
    if (ts.isTypeNode(node)) return;
    const token = ts.isBinaryExpression(node) ? node.operatorToken : node;
    const from = token.getText();
    const to = ts.isNumericLiteral(token) ? String(Number(token.text) + 1) : Object.hasOwn(SWAPS, from) && SWAPS[from];
    const isOperator = token === node && !ts.isNumericLiteral(node) && !ts.isPropertyAccessExpression(node);
    const line = source.getLineAndCharacterOfPosition(token.getStart()).line + 1;
    if (to && !isOperator) mutants.push({ file, line, start: token.getStart(), from, to });
    ts.forEachChild(node, visit);
  };
  visit(source);
  return mutants;
}

/** A seeded draw from all changes of one operator or one number. */
export function drawMutants(count) {
  const random = seedrandom("mutants");
  return FOLDERS.flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`))
    .filter((file) => file.endsWith(".ts"))
    .sort()
    .flatMap(mutantsOf)
    .map((mutant) => ({ ...mutant, rank: random() }))
    .sort((a, b) => a.rank - b.rank)
    .slice(0, count);
}

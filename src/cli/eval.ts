import type { CommandModule, Options } from "yargs";
import type { EvaluationRequest } from "../report/evaluation.js";

/** Read as text, so that `0.5,1,2` and `-1` arrive whole. The flag may be repeated. */
const LIST = { type: "string", nargs: 1, coerce: (given: string | string[]) => [given].flat() } as const;

/** One of `choices`, the first by default. If the flag is repeated, the last one wins. */
function oneOf<const T extends string>(
  choices: readonly T[],
  describe: string,
): Options & { coerce(given: T | T[]): T; default: T } {
  const coerce = (given: T | T[]): T => (Array.isArray(given) ? given[given.length - 1] : given);
  return { choices, default: choices[0], coerce, describe, nargs: 1 };
}

export const evalCommand: CommandModule<object, EvaluationRequest> = {
  command: "eval <expression>",
  describe: "Compute the density, tails, quantiles or moments of a fading expression",
  builder: (yargs) =>
    yargs
      // Otherwise a value such as -1.5,2 or -1e-3 would be taken for a flag.
      .parserConfiguration({ "nargs-eats-options": true, "boolean-negation": false, "dot-notation": false })
      .positional("expression", { type: "string", demandOption: true, describe: "A fading expression, in quotes" })
      .options({
        at: { ...LIST, describe: "Values of x for the pdf, cdf and sf, as in 0.5,1,2" },
        quantile: { ...LIST, describe: "Probabilities, as in 0.5,0.99" },
        moment: { ...LIST, describe: "Real orders k for E[X^k], as in -1,2" },
        method: oneOf(["auto", "series", "integral"], "The route to the pdf, cdf and sf"),
        format: oneOf(["table", "json", "csv"], "How to print the results"),
      })
      .example('$0 eval "kappa-mu(kappa=2, mu=1.5)" --at 0.5,1,2', "")
      .example('$0 eval "power(rice(kappa=3)) / sum(power(rayleigh), 3)" --quantile 0.01', "")
      .example('$0 eval "rayleigh * lognormal(sigma=6)" --moment -1,2 --format json', ""),
  handler: async (request) => {
    const { reportEvaluation } = await import("../report/evaluation.js");
    process.stdout.write(reportEvaluation(request));
  },
};

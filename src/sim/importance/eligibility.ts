import { refuse } from "../../model/errors.js";
import { isConstant, isLaw, nodesOf, type Variable } from "../../model/expression/variable.js";
import type { LinkScenario } from "../../model/kinds/link.js";
import type { OutageScenario } from "../../model/kinds/outage.js";
import { pathLoss } from "../channel/channel.js";
import { lawSim } from "../laws/registry.js";

export type WeightedScenario = LinkScenario | OutageScenario;

function variablesOf(scenario: WeightedScenario): Variable[] {
  if (scenario.kind === "link") return [scenario.gain];
  const { channel, interferers } = scenario;
  return [channel.signal, pathLoss(channel), ...(interferers > 0 ? [channel.interferer] : [])];
}

/** Which law keeps importance sampling from a scenario, if any. The scenario's own `importance` plays no part. */
export function whyNoImportance(scenario: WeightedScenario): string | undefined {
  const laws = variablesOf(scenario).flatMap(nodesOf).filter(isLaw);
  const declining = laws.find((law) => !isConstant(law) && !lawSim(law).tilted);
  return declining && `the law ${declining.type} has no importance sampling`;
}

/** Drawing such a law plainly would hide the rare events that it causes, behind an interval that looks sound. */
export function requireImportance(scenario: WeightedScenario): void {
  const reason = whyNoImportance(scenario);
  if (reason) refuse("method", `${reason}; use method: plain`);
}

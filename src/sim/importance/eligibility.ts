import { refuse } from "../../model/errors.js";
import { isConstant, isLaw, nodesOf, type Variable } from "../../model/expression/variable.js";
import type { LinkScenario } from "../../model/kinds/link.js";
import type { OutageScenario } from "../../model/kinds/outage.js";
import { pathLoss } from "../channel/channel.js";
import { lawSim } from "../laws/registry.js";

type WeightedScenario = LinkScenario | OutageScenario;

function variablesOf(scenario: WeightedScenario): Variable[] {
  if (scenario.kind === "link") return [scenario.gain];
  const { channel, interferers } = scenario;
  return [channel.signal, pathLoss(channel), ...(interferers > 0 ? [channel.interferer] : [])];
}

/** Why importance sampling cannot serve a scenario, if it cannot. The scenario's own `importance` plays no part. */
export function whyNoImportance(scenario: WeightedScenario): string | undefined {
  const laws = variablesOf(scenario).flatMap(nodesOf).filter(isLaw);
  const fading = laws.filter((law) => !isConstant(law));
  // A steady link still has its noise to bias.
  if (fading.length === 0 && scenario.kind === "outage") return "nothing fades here, so there is no rare event to seek";
  const declining = fading.find((law) => !lawSim(law).tilted);
  return declining && `the law ${declining.type} has no importance sampling`;
}

/** Drawing such a law plainly would hide the rare events that it causes, behind an interval that looks sound. */
export function requireImportance(scenario: WeightedScenario): void {
  const reason = whyNoImportance(scenario);
  if (reason) refuse("method", `${reason}; use method: plain`);
}

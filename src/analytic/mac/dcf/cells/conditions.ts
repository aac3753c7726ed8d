import { adaptsRate } from "../../../../model/dcf/scenario.js";
import { total } from "../../../numerics/vectors.js";
import { powerMatters } from "../downlink.js";
import type { Topology } from "../topology.js";

// The product form knows a network only as a graph. Neighbours always defer to each other, and others never meet.

function whyNotSteady({ scenario, groups }: Topology): string | undefined {
  if (groups.some(({ arrivalRate }) => arrivalRate !== null)) return "some stations are not saturated";
  if (groups.some(({ backoff }) => backoff)) return "backoff is not beb";
  if (groups.some(({ errorRate }) => errorRate > 0)) return "frames have errors";
  if (scenario.coded) return "reception is coded";
  if (groups.some(adaptsRate)) return "rates are not constant";
  if (!powerMatters(scenario)) return undefined;
  const { interferer, cell, snr, meanSir, threshold, capture } = scenario.channel;
  if (cell || [interferer, ...groups.map(({ fading }) => fading)].some(({ type }) => type !== "none")) {
    return "fading decides which frames are received";
  }
  if (snr !== null || meanSir !== null || groups.some(({ distance }) => distance !== 1)) {
    return "snr, meanSir or distance sets the powers, and not positions";
  }
  if (threshold < 1) return "threshold is below 0 dB";
  return scenario.radio && capture === "first" ? "capture: first leaves a joint start to chance" : undefined;
}

/** The most that the exchanges of all the groups that a sender does not sense can put on the air at a node. */
function distantPower(topology: Topology, sender: number, node: number): number {
  const distant = topology.sendersBeside(sender).filter((other) => !topology.senses(sender, other));
  return total(
    distant.map((other) => Math.max(topology.power(node, other), topology.power(node, topology.receiverOf(other)))),
  );
}

/** How the groups that a sender does not sense can still disturb it. */
function whyDisturbed(topology: Topology, sender: number): string | undefined {
  const [{ name }, receiver] = [topology.groups[sender], topology.receiverOf(sender)];
  for (const other of topology.sendersBeside(sender).filter((each) => !topology.senses(sender, each))) {
    const [hidden, answerer] = [topology.groups[other].name, topology.receiverOf(other)];
    if (topology.senses(other, sender)) return `${hidden} senses ${name}, which does not sense it`;
    if (topology.senses(receiver, other)) return `${hidden} is hidden from ${name}, and reaches its receiver`;
    if (topology.senses(sender, answerer) || topology.senses(receiver, answerer)) {
      return `the answers to ${hidden}, which is hidden from ${name}, reach that link`;
    }
  }
  const [atSender, atReceiver] = [sender, receiver].map((node) => distantPower(topology, sender, node));
  if (topology.isLoud(atSender)) return `distant frames can add up to energyThreshold at ${name}`;
  if (topology.decodes(receiver, sender, atReceiver) && topology.decodes(sender, receiver, atSender)) return undefined;
  return `noise and distant frames can add up to destroy those of ${name}`;
}

/**
 * A station that misses the start of a frame gets no NAV from it, and defers only to the power of that exchange.
 * With just one neighbour it misses only a frame that starts with its own, which is rare enough.
 */
function whyUnsensed(topology: Topology, sender: number): string | undefined {
  const isLoud = (node: number): boolean => topology.isLoud(topology.power(sender, node));
  const neighbours = topology.sendersBeside(sender).filter((other) => topology.senses(sender, other));
  const hasOnlyOne = total(neighbours.map((other) => topology.stationsBeside(other, sender))) === 1;
  const missed = neighbours.find((other) => {
    if (isLoud(other) && isLoud(topology.receiverOf(other))) return false;
    const decodes = topology.decodes(sender, other, distantPower(topology, sender, sender));
    return !hasOnlyOne || !decodes || topology.missesTheRest(sender, other);
  });
  if (missed === undefined) return undefined;
  return `whether ${topology.groups[sender].name} defers to ${topology.groups[missed].name} depends on the other frames on the air`;
}

/** Why the product form does not describe a network, if it does not. */
export function whyNoProductForm(topology: Topology): string | undefined {
  if (topology.groups[0].to === null) {
    return "hidden stations count down at unrelated times, and the formulas need slots that all share";
  }
  const firstOf = (why: typeof whyDisturbed): string | undefined =>
    topology.senders.map((sender) => why(topology, sender)).find(Boolean);
  const reason = whyNotSteady(topology) ?? firstOf(whyDisturbed) ?? firstOf(whyUnsensed);
  return reason && `not all nodes hear each other, and the formula for several cells does not hold where ${reason}`;
}

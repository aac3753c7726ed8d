import { type DcfScenario, groupsOf, type StationGroup } from "./scenario.js";

const ADDRESSED = {
  receiver:
    "A station sends to the stations of its receiving group in turn, from one queue. Fading acts only where an RTS or a data frame is addressed.",
};
const PLACED = {
  hidden:
    "Who senses whom follows from the mean powers at the groups' positions. A frame too weak to be sensed still interferes.",
  snr: "A frame survives when its power exceeds the threshold times the sum of noise and interference.",
};

const CODED = {
  snr: "An RTS or a data frame is decoded with the chance that its code has at its SINR, stretch by stretch. The threshold decides only whether the receiver locks on to it, and whether answers and overheard frames arrive.",
};

function trafficOf({ arrivalRate, periodic }: StationGroup): string {
  if (arrivalRate === null) return "are always waiting";
  return periodic ? "arrive at equal intervals, with a random phase for each station" : "arrive as a Poisson stream";
}

/** What the layout and the traffic of a network add to its assumptions, or put in the place of a key's own sentence. */
export function networkAssumptions(scenario: DcfScenario): Record<string, string> {
  const groups = groupsOf(scenario);
  const addressed = groups[0].to !== null;
  const traffic = [...new Set(groups.map(trafficOf))].map((kind, _, kinds) => {
    const names = groups.filter((group) => trafficOf(group) === kind).map(({ name }) => name);
    return `Frames ${kinds.length > 1 ? `of ${names.join(", ")} ` : ""}${kind}.`;
  });
  return {
    ...(addressed
      ? ADDRESSED
      : { receiver: "All frames go to one receiver, which hears every station and only answers." }),
    ...(scenario.radio && PLACED),
    ...(scenario.coded && CODED),
    ...(groups.some(({ periodic }) => periodic) && { arrivalRate: `${traffic.join(" ")} A full queue loses them.` }),
  };
}

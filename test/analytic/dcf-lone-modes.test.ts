import { describe, expect, test } from "vitest";
import { arfChain } from "../../src/analytic/mac/dcf/modes/arf-chain.js";
import { LoneLink } from "../../src/analytic/mac/dcf/modes/lone-link.js";
import { type DcfScenario, groupsOf } from "../../src/model/dcf/scenario.js";
import { pointOf } from "../data.js";

const LONE = { kind: "dcf", phy: "802.11a", stations: 1, reception: "coded", threshold: "4 dB", payloadBytes: 1020 };

function chancesOf(keys: object) {
  const scenario = pointOf({ ...LONE, ...keys }).scenario as DcfScenario;
  const link = new LoneLink(scenario, groupsOf(scenario)[0], 0);
  return scenario.modes.map((_, mode) => link.data(mode));
}

describe("the chances of an attempt", () => {
  test.for([
    [{ dataRate: 54, fading: "none", snr: "22 dB" }, 0.38175],
    [{ dataRate: 24, fading: "rayleigh", snr: "18 dB" }, 0.2647],
    [{ rateControl: "ideal", fading: "rayleigh", snr: "15 dB" }, 0.09686],
    [{ rateControl: "ideal", fading: "rayleigh", snr: "25 dB" }, 0.01643],
  ] as const)("%o fails with chance %f", ([keys, failure]) => {
    expect(chancesOf(keys).reduce((sum, { unanswered }) => sum + unanswered, 0)).toBeCloseTo(failure, 5);
  });
});

describe("the chain of ARF", () => {
  test.for([
    ["arf", 10],
    ["aarf", 60],
  ] as const)("%s probes a rate that never works once in %i successes, and sees none beyond it", ([control, need]) => {
    const { attempts } = arfChain(control, 4)([1, 1, 0, 1]);
    for (const [mode, count] of [0, need, 1, 0].entries()) expect(attempts[mode]).toBeCloseTo(count / (need + 1), 12);
  });

  test("a station stays at the lowest rate if that never works, and at the highest if that never fails", () => {
    expect(arfChain("aarf", 3)([0, 1, 1]).attempts[0]).toBeCloseTo(1, 12);
    expect(arfChain("aarf", 3)([0.5, 0.9, 1]).attempts[2]).toBeCloseTo(1, 12);
  });
});

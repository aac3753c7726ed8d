import { InputError, Problems, refuse } from "../errors.js";
import type { Code } from "../phy/codes.js";
import {
  type Amendment,
  allowedMcs,
  dataPreambleOf,
  type Format,
  MAX_PPDU_TIME,
  psduBytes,
  schemeOf,
} from "../phy/mcs.js";
import { PHYS, type PhyTable } from "../phy/presets.js";
import { BLOCK_ACK_BYTES, type Timing, timingOf } from "../phy/timing.js";
import { brief } from "../values/quantity.js";
import { FORMAT_KEYS, TABLE_KEYS } from "./keys.js";
import { adaptsRate, type CodedReception, type Mode } from "./scenario.js";
import type { FilledSettings } from "./stations.js";

const NEWER_PHYS = "phy: 802.11n, 802.11ac or 802.11ax";

/** The numbers of the preset that the experiment replaces. */
function replacements(settings: FilledSettings): Partial<PhyTable> {
  return Object.fromEntries(Object.entries(settings).filter(([name]) => name in TABLE_KEYS));
}

export function checkRate(settings: FilledSettings, key: "dataRate" | "ackRate" | "controlRate"): string | undefined {
  const [{ paper, rates }, rate] = [PHYS[settings.phy], settings[key]];
  if (paper || rate === undefined || rates.includes(rate)) return undefined;
  return `${settings.phy} has no rate of ${rate} Mb/s${key === "dataRate" ? "" : " for this frame"}; use ${rates.join(", ")}`;
}

/** Of a PHY that lists its rates, and sends one frame at a time. */
function listedModes(settings: FilledSettings, problems: Problems): Mode[] {
  const phy = PHYS[settings.phy];
  for (const key of Object.keys(FORMAT_KEYS) as (keyof typeof FORMAT_KEYS)[]) {
    if (settings[key] === undefined || (key === "aggregation" && settings[key] === 1)) continue;
    problems.add([key], `${settings.phy} does not have this; use ${NEWER_PHYS}${key === "mcs" ? ", or dataRate" : ""}`);
  }
  const wrongRate = checkRate(settings, "dataRate");
  if (wrongRate) problems.add(["dataRate"], wrongRate);
  return (adaptsRate(settings) ? phy.rates : [settings.dataRate ?? phy.rates[0]]).map((dataRate) => ({
    dataRate,
    code: phy.codeAt?.(dataRate) ?? null,
    timings: [timingOf(phy, replacements(settings), { ...settings, dataRate })],
  }));
}

function checkFormat(settings: FilledSettings & Format, amendment: Amendment, problems: Problems): void {
  const { phy, bandwidth, guardInterval, dataRate } = settings;
  const [bandwidths, { guardIntervals }] = [Object.keys(amendment.subcarriers), amendment];
  if (dataRate !== undefined)
    problems.add(["dataRate"], `${phy} takes its rate from mcs; write that instead, as in mcs: 7`);
  if (!(bandwidth in amendment.subcarriers))
    problems.add(["bandwidth"], `${phy} has no channel of ${bandwidth} MHz; use ${bandwidths.join(", ")}`);
  if (!guardIntervals.includes(guardInterval))
    problems.add(
      ["guardInterval"],
      `${phy} has no guard interval of ${guardInterval} ns; use ${guardIntervals.join(", ")}`,
    );
}

function checkMcs(settings: FilledSettings & Format, amendment: Amendment, mcs: number): void {
  const { phy, bandwidth, streams } = settings;
  const [allowed, perStream] = [allowedMcs(amendment, settings), amendment.highestMcs + 1];
  if (allowed.includes(mcs)) return;
  if (mcs < perStream)
    refuse("mcs", `${phy} forbids mcs ${mcs} at ${bandwidth} MHz with streams: ${streams}; use ${allowed.join(", ")}`);
  const countedOn = `; its MCS ${mcs} is mcs: ${mcs % perStream} with streams: ${Math.floor(mcs / perStream) + 1}`;
  refuse("mcs", `${phy} has mcs 0 to ${amendment.highestMcs}${phy === "802.11n" ? countedOn : "; use one of these"}`);
}

/** An ACK goes at 6 Mb/s after BPSK, at 12 after QPSK, and otherwise at 24. */
export function answerRateAfter({ bits }: Code): number {
  return 6 * Math.min(bits, 4);
}

/** It has a timing for each number of frames that `aggregation`, the limit on bytes and that on time allow. */
function modeAt(mcs: number, settings: FilledSettings & Format, amendment: Amendment): Mode {
  const phy = PHYS[settings.phy];
  const { code, dataRate, bodyTime } = schemeOf(amendment, mcs, settings);
  const { preamble: dataPreamble = dataPreambleOf(amendment, settings), ...replaced } = replacements(settings);
  const table = { ...phy.table(dataRate), ackRate: answerRateAfter(code), ...replaced };
  const lone = timingOf(phy, table, { ...settings, dataRate });
  const blockAck = table.preamble + phy.bodyTime(BLOCK_ACK_BYTES, table.ackRate);
  const timings: Timing[] = [];
  for (let frames = 1; frames <= (settings.aggregation as number); frames++) {
    const bytes = psduBytes(amendment, settings.payloadBytes + table.headerBytes, frames);
    const data = dataPreamble + bodyTime(bytes);
    if (bytes > amendment.maxBytes || data > MAX_PPDU_TIME) break;
    timings.push({ ...lone, dataPreamble, data, ack: frames === 1 ? lone.ack : blockAck });
  }
  if (timings.length > 0) return { dataRate, code, timings };
  const limits = `${brief(MAX_PPDU_TIME)} us and ${brief(amendment.maxBytes, 7)} bytes`;
  refuse(
    "payloadBytes",
    `at mcs ${mcs} one frame is longer than ${settings.phy} allows, which is ${limits}; shorten it`,
  );
}

function modesOf(settings: FilledSettings): Mode[] {
  const { amendment } = PHYS[settings.phy];
  const problems = new Problems();
  if (!amendment) {
    const modes = listedModes(settings, problems);
    problems.throwIfAny();
    return modes;
  }
  const [formatted, mcs] = [settings as FilledSettings & Format, settings.mcs ?? 0];
  checkFormat(formatted, amendment, problems);
  problems.attempt([], () => checkMcs(formatted, amendment, mcs));
  problems.throwIfAny();
  return (adaptsRate(settings) ? allowedMcs(amendment, formatted) : [mcs]).map((each) =>
    modeAt(each, formatted, amendment),
  );
}

/** The ways in which some stations can send their data, from the slowest. `pathTo` leads to where one of their keys was set. */
export function resolveModes(settings: FilledSettings, pathTo: (key: string) => string[]): Mode[] {
  try {
    return modesOf(settings);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problems.map(({ path, message }) => ({ path: pathTo(path[0]), message })));
  }
}

export function resolveReception({
  reception,
  phy: name,
  controlRate,
  thresholdMode,
}: FilledSettings): CodedReception | null {
  if (reception !== "coded") return null;
  const { codeAt, rates } = PHYS[name];
  if (!codeAt) {
    refuse(
      "reception",
      `coded has the error curves of OFDM, which ${name} does not use; choose phy: 802.11a, g, p, n, ac or ax`,
    );
  }
  if (thresholdMode === "normalized") {
    refuse("reception", "coded needs the SINR itself, which a normalized threshold hides; use thresholdMode: absolute");
  }
  const rtsRate = controlRate ?? rates[0];
  return { rtsRate, rtsCode: codeAt(rtsRate) };
}

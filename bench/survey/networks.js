// The random networks of the survey. Each depends only on its family and its name.
// The ranges in which src/analytic claims error bounds must lie within those drawn here.
import seedrandom from "seedrandom";

const OFDM_RATES = [6, 9, 12, 18, 24, 36, 48, 54];
/** `overhead` and `handshake` are rough microseconds around a payload. They only set the scale of the load. */
const PHYS = {
  "802.11b": { rates: [1, 2, 5.5, 11], overhead: 750, handshake: 680 },
  "802.11a": { rates: OFDM_RATES, overhead: 170, handshake: 130 },
  "802.11g": { rates: OFDM_RATES, overhead: 170, handshake: 130 },
  "802.11p": { rates: OFDM_RATES.map((rate) => rate / 2), overhead: 320, handshake: 260 },
  "leonardo-2013": { rates: [1], overhead: 900, handshake: 680, paper: true },
  "bianchi-2000": { rates: [1], overhead: 1200, handshake: 580, paper: true },
};
const REAL_PHYS = ["802.11b", "802.11b", "802.11b", "802.11a", "802.11a", "802.11g", "802.11p"];
const FADINGS = ["rayleigh", "rayleigh", "nakagami(m=0.6)", "nakagami(m=2)", "nakagami(m=4)", "rice(kappa=3)", "none"];

function dice(seed) {
  const random = seedrandom(`survey of ${seed}.`);
  const logUniform = (low, high) => Number((low * (high / low) ** random()).toPrecision(3));
  return {
    logUniform,
    chance: (probability) => random() < probability,
    pick: (...choices) => choices[Math.floor(random() * choices.length)],
    count: (low, high) => Math.round(logUniform(low, high)),
  };
}

/** 2 to 30 stations with the windows of their PHY. */
function realistic({ pick, chance, count, logUniform }, phys = [...REAL_PHYS, "leonardo-2013", "bianchi-2000"]) {
  const phy = pick(...phys);
  const { rates, paper } = PHYS[phy];
  return {
    kind: "dcf",
    phy,
    mac: paper || chance(0.2) ? "slotted" : "standard",
    stations: pick(count(1.6, 30), count(5, 30)),
    dataRate: pick(...rates),
    payloadBytes: pick(count(40, 2304), count(400, 2304)),
    access: pick("basic", "rts-cts"),
    capture: pick("none", "first", "strongest"),
    fading: pick(...FADINGS),
    threshold: `${count(1, 16) - 1 || 0.5} dB`,
    errorRate: chance(0.4) ? 0 : pick(logUniform(0.005, 0.4), logUniform(0.05, 0.4)),
    ...(!paper && chance(0.4) && { maxAttempts: pick(7, 4, "unlimited") }),
    ...(!paper && chance(0.25) && { afterCollision: "eifs" }),
    ...(chance(0.2) && { propagation: `${logUniform(0.1, 3)} us` }),
  };
}

/** Any window, retry limit, error rate, timing and receiver, with up to 100 stations. */
function unusual(die, phys) {
  const { pick, chance, count, logUniform } = die;
  const network = realistic(die, phys);
  const { rates, paper } = PHYS[network.phy];
  const receiver = pick(
    { placement: "cell", fading: "rayleigh" },
    { addition: "coherent", fading: "rayleigh", capture: "first" },
    { meanSir: `${count(1, 20)} dB`, capture: "first" },
    { threshold: `-${count(1, 20)} dB`, capture: "first" },
  );
  return {
    ...network,
    stations: pick(network.stations, network.stations, count(1, 100)),
    window: pick(8, 16, 16, 32, 32, 64, count(8, 64), count(64, 1024), 1024),
    stages: pick(0, 1, 2, 3, 4, 5, 6, 7, count(4, 10)),
    maxAttempts: pick(1, 2, 3, 4, 7, 7, 12, "unlimited"),
    ...(chance(0.15) && { maxDataAttempts: count(1, 7) }),
    ...(chance(0.1) && { errorRate: logUniform(0.3, 0.6) }),
    ...(chance(0.15) && { propagation: `${logUniform(2, 15)} us` }),
    ...(chance(0.15) && { headerBytes: count(1, 200), ackRate: pick(...rates), controlRate: pick(...rates) }),
    ...(paper && chance(0.6) && { dataRate: count(1, 54) }),
    ...(chance(0.15) && { aifsn: count(1, 15) }),
    ...(chance(0.15) && { slot: count(5, 100), sifs: count(5, 60), preamble: count(10, 400) }),
    ...(chance(0.15) && { payloadBytes: pick(count(1, 40), count(2304, 12_000)) }),
    ...(chance(0.2) && receiver),
  };
}

/** Adds Poisson arrivals, whose frames would take a share of the time within `loads` if none collided. */
function loaded(draw, loads = [0.03, 6], queues = [1, 2, 5, 10, 20, 50, 50, 50, 100]) {
  return (die) => {
    const network = draw(die);
    const { phy, payloadBytes, dataRate, access, stations, errorRate } = network;
    const { overhead, handshake } = PHYS[phy];
    const frameTime = (8 * payloadBytes) / dataRate + overhead + (access === "rts-cts" ? handshake : 0);
    const load = die.pick(die.logUniform(...loads), die.logUniform(0.2, 2));
    const arrivalRate = Number(((1e6 * load * (1 - errorRate)) / (stations * frameTime)).toPrecision(3));
    return { ...network, arrivalRate, queue: die.pick(...queues) };
  };
}

/** What only the event engine can do for like stations: noise and EDCA's counting. */
function noisy(die) {
  const { chance, count } = die;
  const network = { ...realistic(die, REAL_PHYS), ...(chance(0.8) && { snr: `${count(8, 35)} dB` }) };
  return network.snr && chance(0.7) ? network : { ...network, mac: "standard", counting: "edca" };
}

/** Stations at their own distances, which capture tells apart. */
function spread(die) {
  const network = realistic(die);
  const distances = Array.from({ length: Math.min(network.stations, 12) }, () => die.logUniform(0.7, 3));
  const noise = die.chance(0.3) && { snr: `${die.count(25, 45)} dB` };
  const capture = die.pick("first", "strongest", "strongest");
  return { ...network, stations: distances.length, distances, capture, ...noise };
}

/** Two to four groups that hear each other, and differ in some of these ways. */
function grouped(ways) {
  return (die) => {
    const { pick, chance, count, logUniform } = die;
    const { stations: _stations, ...network } = realistic(die, REAL_PHYS);
    const differences = {
      dataRate: () => pick(...PHYS[network.phy].rates),
      payloadBytes: () => count(60, 2000),
      window: () => pick(8, 16, 16, 32, 32, 64, 128),
      stages: () => pick(1, 3, 5, 6),
      distance: () => logUniform(0.7, 2.5),
      fading: () => pick(...FADINGS),
      aifsn: () => pick(2, 2, 3, 3, 4, 5, 7),
      arrivalRate: () => pick("saturated", logUniform(2, 300)),
      queue: () => pick(20, 30, 50),
      access: () => pick("basic", "rts-cts"),
      maxAttempts: () => pick(4, 7, "unlimited"),
      errorRate: () => pick(0, logUniform(0.02, 0.4)),
    };
    const differing = [
      ...ways,
      ...Object.keys(differences)
        .slice(0, 6)
        .filter(() => chance(0.4)),
    ];
    const groups = Array.from({ length: pick(2, 2, 2, 3, 4) }, (_, index) => ({
      name: `group${index}`,
      stations: count(1, 10),
      ...Object.fromEntries(differing.map((key) => [key, differences[key]()])),
    }));
    const noise = chance(0.3) && { snr: `${count(20, 40)} dB` };
    return { ...network, mac: "standard", groups, ...noise, ...(chance(0.25) && { counting: "edca" }) };
  };
}

/** The first of some groups becomes an access point, which the others send to. Half of the cells have positions. */
function withDownlink(draw) {
  return (die) => {
    const { chance, pick, logUniform } = die;
    const network = draw(die);
    const groups = network.groups.map(({ distance, ...group }, index) => ({
      ...group,
      ...(index === 0 ? { stations: 1, to: "group1" } : { to: "group0" }),
      // A group that others send to may have no distance.
      ...(index > 1 && distance && { distance }),
    }));
    if (chance(0.5)) return { ...network, groups };
    const { snr: _snr, ...quiet } = network;
    const placed = groups.map(({ distance: _distance, ...group }, index) => ({
      ...group,
      position: index === 0 ? [0, 0] : [pick(-1, 1) * logUniform(1, 30), logUniform(1, 8)],
    }));
    return { ...quiet, groups: placed, pathLossExponent: 3, energyThreshold: pick(-62, -82) };
  };
}

/** A cell without an access point, whose groups send to themselves or each to a receiver of its own. */
function peers(die) {
  const network = die.pick(grouped([]), loaded(noisy), noisy)(die);
  const senders = network.groups ?? [{ name: "all", stations: Math.max(2, network.stations) }];
  const groups = senders.flatMap((group) => {
    if (group.stations > 1 && die.chance(0.6)) return { ...group, to: group.name };
    const receiver = { name: `${group.name}-rx`, stations: die.pick(1, 3), arrivalRate: "none" };
    return [{ ...group, to: receiver.name }, receiver];
  });
  const { snr: _snr, ...quiet } = network;
  return { ...(die.chance(0.3) ? network : quiet), mac: "standard", groups };
}

/** Voice calls through an access point, or like stations, from a light load to beyond the capacity. */
function periodic(die) {
  const network = { ...loaded((each) => realistic(each, REAL_PHYS), [0.3, 2], [5, 20, 50])(die), mac: "standard" };
  const { stations, arrivalRate } = network;
  const groups = [
    { name: "ap", stations: 1, to: "phones", arrivalRate: (stations * arrivalRate) / 2 },
    { name: "phones", to: "ap", arrivalRate: arrivalRate / 2 },
  ];
  return { ...network, traffic: "periodic", ...(die.chance(0.6) && { groups }) };
}

/** Two to six saturated cells: a random graph of hidden cells or of exposed senders, or cells along a line. */
function cells(die) {
  const { pick, chance, count, logUniform } = die;
  const { phy, dataRate, payloadBytes, access, maxAttempts = 7 } = realistic(die, REAL_PHYS);
  const layout = pick("graph", "graph", "exposed", "line", "line");
  const [size, spacing, unlike] = [count(2, 6), logUniform(6, 200), chance(0.4)];
  const names = Array.from({ length: size }, (_, index) => [`sta${index}`, `ap${index}`]);
  const groups = names.flatMap(([sta, ap], index) => {
    const own = unlike && { payloadBytes: count(payloadBytes / 2, payloadBytes), window: pick(16, 32) };
    const at = (y) => layout === "line" && { position: [index * spacing, y] };
    const role = layout !== "exposed" && chance(0.4) ? { to: sta, ...own } : { arrivalRate: "none" };
    return [
      { name: sta, stations: pick(1, count(1, 5)), to: ap, ...own, ...at(count(2, 10)) },
      { name: ap, stations: 1, ...role, ...at(0) },
    ];
  });
  const common = { kind: "dcf", phy, dataRate, payloadBytes, access, maxAttempts, groups, fading: "none" };
  if (chance(0.2)) Object.assign(common, { window: pick(16, 64, 128), stages: pick(3, 5), propagation: "1 us" });
  if (layout === "line")
    return {
      ...common,
      pathLossExponent: 3.5,
      threshold: "10 dB",
      capture: pick("strongest", "strongest", "none"),
      energyThreshold: pick(-62, -82, -82),
    };
  const hidden = names.flatMap((cell, index) =>
    names.slice(0, index).flatMap((other) => {
      const pairs = cell.flatMap((a) => other.map((b) => [a, b]));
      if (layout === "exposed") return pairs.slice(1);
      return chance(0.5) ? pairs : [];
    }),
  );
  return { ...common, hidden, capture: "none" };
}

/** One station whose fades last from a few frames to thousands. */
function slowFading(die) {
  const network = unusual(die, REAL_PHYS);
  const { phy, dataRate, payloadBytes, access, errorRate, window, stages, maxAttempts } = network;
  return {
    ...{ kind: "dcf", phy, dataRate, payloadBytes, access, errorRate, window, stages, maxAttempts, stations: 1 },
    fading: die.pick(...FADINGS.slice(0, -1)),
    snr: `${die.count(4, 16)} dB`,
    coherenceTime: `${die.count(20, 1000)} ms`,
  };
}

/** Nonpersistent CSMA among 2 to 100 stations, whose packets would take from 5% to 300% of the time. */
function finiteCsma({ pick, chance, count, logUniform }) {
  const stations = count(2, 100);
  return {
    kind: "csma",
    stations,
    arrivalRate: Number((pick(logUniform(0.05, 3), logUniform(0.3, 1.5)) / stations).toPrecision(3)),
    retryDelay: pick(10, logUniform(1, 300)),
    queue: pick(1, 2, 5, 10, 20, 50, 50),
    propagation: chance(0.05) ? 0 : pick(0.01, logUniform(0.001, 0.5), logUniform(0.05, 0.5)),
    capture: pick("none", "first", "strongest"),
    fading: pick(...FADINGS),
    threshold: `${count(1, 16) - 1 || 0.5} dB`,
    ...(chance(0.1) && { snr: `${count(16, 30)} dB` }),
  };
}

/** Every key far beyond the ranges above. Little here should have a bound, and nothing may break one. */
function wild(die) {
  const { pick, chance, count, logUniform } = die;
  if (chance(0.2)) {
    const stations = count(2, 12);
    const [arrivalRate, retryDelay] = [logUniform(0.01, 10) / stations, logUniform(0.05, 1000)];
    return { ...finiteCsma(die), stations, arrivalRate, retryDelay, propagation: logUniform(0.02, 1) };
  }
  const network = pick(unusual, loaded(unusual), loaded(unusual), grouped([]), grouped(["aifsn", "arrivalRate"]))(die);
  const extremes = [
    { window: count(1, 12) },
    { window: count(256, 8192) },
    { maxAttempts: count(1, 3), stages: pick(0, 1) },
    { errorRate: logUniform(0.4, 0.99) },
    { payloadBytes: count(1, 65_535) },
    { slot: count(5, 1000), sifs: count(5, 1000), preamble: count(5, 1000) },
    { propagation: `${count(1, 500)} us` },
    { aifsn: count(1, 100) },
    { queue: count(1, 5) },
    { stations: count(1, 300) },
  ];
  return { ...network, ...pick(...extremes), ...pick(...extremes) };
}

/** A backoff rule that follows only its own successes and failures. */
function randomRule({ pick, chance }) {
  const up = pick(`${pick(1.25, 1.5, 2, 3, 4)} * W`, `W + ${pick(4, 16, 64)}`, "window * (failures + 1)^2");
  const down = pick("window", `W / ${pick(1.1, 1.5, 2, 4)}`, `W / ${pick(1.5, 2)}`, `W - ${pick(1, 4, 16)}`);
  const rule = { success: `max(${down}, window)`, failure: `min(${pick(up, up, up, "largestWindow")}, largestWindow)` };
  const counter = pick("log(U) / log(1 - 2 / (W + 1))", "U * W / 2", "W / 2 + U * W / 2", "U^2 * W", "1 + U * W");
  const everyOther = {
    success: `if(won, ${rule.success}, W)`,
    state: { won: { start: 0, success: "1 - won", failure: "0" } },
  };
  const own = {
    ...rule,
    ...(chance(0.25) ? { counter } : chance(0.15) && everyOther),
    ...(chance(0.3) && { drop: "W" }),
  };
  return chance(0.2) ? pick("constant", "didd", "eied", "mild", "lild") : own;
}

/** Typed rules on the standard MAC, for all stations or for each of two groups. */
function ruled(die) {
  const { pick, chance, count } = die;
  const { stations: _stations, ...network } = realistic(die, REAL_PHYS);
  const common = { ...network, mac: "standard", window: pick(8, 16, 16, 32, 32, 64), stages: pick(3, 4, 5, 6) };
  if (chance(0.75)) return { ...common, stations: count(2, 50), backoff: randomRule(die) };
  const rules = [pick("beb", randomRule(die)), randomRule(die)];
  return { ...common, groups: rules.map((backoff, i) => ({ name: `group${i}`, stations: count(1, 12), backoff })) };
}

const NEWER_PHYS = {
  "802.11n": { highestMcs: 7, bandwidths: [20, 40] },
  "802.11ac": { highestMcs: 8, bandwidths: [20, 40, 80] },
  "802.11ax": { highestMcs: 11, bandwidths: [20, 40, 80, 160] },
};

/** One cell with codes, aggregates or rate control. A third have two or three groups, and some of those a downlink. */
function modes(controls) {
  return (die) => {
    const { pick, chance, count, logUniform } = die;
    const phy = pick("802.11a", "802.11a", "802.11g", ...Object.keys(NEWER_PHYS));
    const newer = NEWER_PHYS[phy];
    const sending = () => {
      const [rateControl, step] = [pick(...controls), count(1, (newer?.highestMcs ?? 7) + 1) - 1];
      const rate = newer ? { mcs: step } : { dataRate: OFDM_RATES[step] };
      return {
        rateControl,
        ...(rateControl === "constant" && rate),
        ...(newer && { aggregation: pick(1, count(2, 64), 16, 32, 64) }),
        access: pick("basic", "basic", "rts-cts"),
        payloadBytes: pick(count(100, 1500), 1500),
      };
    };
    const network = {
      kind: "dcf",
      phy,
      ...(newer && { bandwidth: pick(...newer.bandwidths), streams: pick(1, 2) }),
      reception: pick("coded", "coded", "coded", "threshold"),
      capture: pick("none", "first", "strongest", "strongest"),
      fading: pick(...FADINGS, "none", "kappa-mu(kappa=2, mu=1.5)", "alpha-mu(alpha=2.5, mu=1)"),
      threshold: `${count(2, 10)} dB`,
      snr: `${count(12, 42)} dB`,
      errorRate: chance(0.75) ? 0 : logUniform(0.005, 0.3),
      maxAttempts: pick(7, 7, 4, "unlimited"),
      ...(chance(0.15) && { afterCollision: "eifs" }),
    };
    if (chance(0.65)) return { ...network, stations: pick(count(1.6, 8), count(2, 30)), ...sending() };
    const downlink = chance(0.25);
    const groups = Array.from({ length: pick(2, 2, 3) }, (_, index) => ({
      name: `group${index}`,
      stations: downlink && index === 0 ? 1 : count(1, 8),
      ...(downlink ? { to: `group${Number(index === 0)}` } : { distance: logUniform(0.7, 2) }),
      ...sending(),
    }));
    return { ...network, groups };
  };
}

/** The same with queues, which are offered 30 to 30,000 frames a second in all. */
function modesLoaded(die) {
  const network = modes(["constant", "constant", "arf", "ideal"])(die);
  const stations = network.stations ?? network.groups.reduce((sum, group) => sum + group.stations, 0);
  const arrivalRate = die.logUniform(30 / stations, die.pick(1000, 30_000) / stations);
  return { ...network, arrivalRate, queue: die.pick(20, 50, 200) };
}

/** Several cells that send aggregates. */
function aggregatingCells(die) {
  const { dataRate: _dataRate, ...network } = cells(die);
  const phy = die.pick(...Object.keys(NEWER_PHYS));
  return { ...network, phy, mcs: die.count(2, 7), aggregation: die.count(2, 64), counting: "dcf" };
}

export const FAMILIES = {
  saturated: realistic,
  loaded: loaded(realistic),
  "unusual-saturated": unusual,
  "unusual-loaded": loaded(unusual, [0.002, 50], [1, 2, 3, 5, 10, 20, 50, 100, 500]),
  noisy,
  "noisy-loaded": loaded(noisy),
  distances: spread,
  groups: grouped([]),
  priorities: grouped(["aifsn"]),
  "groups-loaded": grouped(["arrivalRate"]),
  "own-keys": grouped(["access", "maxAttempts", "errorRate"]),
  rules: ruled,
  downlink: withDownlink(grouped([])),
  "downlink-loaded": withDownlink(grouped(["arrivalRate", "queue"])),
  peers,
  periodic,
  cells,
  "slow-fading": slowFading,
  "constant-rate": modes(["constant"]),
  "rate-control": modes(["arf", "arf", "aarf", "ideal", "ideal"]),
  "modes-loaded": modesLoaded,
  "aggregating-cells": aggregatingCells,
  csma: finiteCsma,
  wild,
};

export function networkOf(family, name) {
  return FAMILIES[family](dice(`${family} ${name}`));
}

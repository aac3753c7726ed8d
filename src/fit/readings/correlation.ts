import { momentsOf } from "../estimation/moments.js";

const MAX_LAG = 16;
/** In standard errors: what it takes to believe in any correlation, and then to go on adding it up. */
const NOISE_LIMITS = { first: 3, later: 1 };
const MIN_EFFECTIVE_READINGS = 4;

/** How many successive readings are worth one independent one. Levels weigh the fades, and powers the peaks. */
export function correlationTime(levels: Float64Array): number {
  const series = levels.slice();
  const ofLevels = integratedTime(series);
  for (let i = 0; i < series.length; i++) series[i] = Math.exp(levels[i]);
  return Math.min(Math.max(ofLevels, integratedTime(series)), levels.length / MIN_EFFECTIVE_READINGS);
}

/**
 * 1 + 2·Σρ(lag), summed in pairs of lags until a pair is lost in noise (after Geyer 1992). A series that outlasts
 * MAX_LAG is averaged in twos and tried again, which keeps the work linear however slow the correlation.
 * The series is overwritten.
 */
function integratedTime(series: Float64Array): number {
  const { mean, variance } = momentsOf(series);
  for (let i = 0; i < series.length; i++) series[i] -= mean;
  let time = 1;
  for (let lag = 1; lag < MAX_LAG; lag += 2) {
    const pair = (autocovariance(series, lag) + autocovariance(series, lag + 1)) / variance;
    const limit = lag === 1 ? NOISE_LIMITS.first : NOISE_LIMITS.later;
    if (!(pair > limit * Math.sqrt(2 / series.length))) return time;
    time += 2 * pair;
  }
  const halved = series.subarray(0, series.length >> 1);
  for (let i = 0; i < halved.length; i++) halved[i] = (series[2 * i] + series[2 * i + 1]) / 2;
  const varianceKept = autocovariance(halved, 0) / variance;
  return Math.max(time, 2 * varianceKept * integratedTime(halved));
}

function autocovariance(centred: Float64Array, lag: number): number {
  let sum = 0;
  for (let i = lag; i < centred.length; i++) sum += centred[i] * centred[i - lag];
  return sum / centred.length;
}

import { spawnSync } from "node:child_process";
import { median } from "simple-statistics";
import { brief } from "../../dist/model/values/quantity.js";
import { CLI, example, ROUNDS, rateOf, row } from "../race.js";

export default async function footprint() {
  const reportPeak = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';
  for (const count of [1e6, 1e7]) {
    const args = ["--import", reportPeak, CLI, "run", example("dcf"), "--set", `samples=${count}`, "--workers", "2"];
    const kilobytes = spawnSync(process.execPath, args, { encoding: "utf8" }).stderr.trim().split("\n").at(-1);
    row(`Peak memory, 2 threads, ${brief(count)} attempts a point`, `${Math.round(kilobytes / 1024)} MB`);
  }
  const small = () => spawnSync(process.execPath, [CLI, "run", example("csma"), "--set", "samples=10000"]);
  const seconds = [];
  while (seconds.length < ROUNDS) seconds.push(1 / (await rateOf(1, small)).rate);
  row("A small run of 9 points, with start-up", `${brief(median(seconds), 2)} s`);
}

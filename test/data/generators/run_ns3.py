"""run_ns3.py DRIVER TABLE > results: runs each configuration of TABLE in ns-3, and prints it with its results.

DRIVER is the compiled dcf.cc for a .csv table, and the compiled groups.cc for a .jsonl table.
Only the parameters of TABLE are read, so a row is added by writing its parameters alone.
"""
import csv
import json
import math
import statistics
import subprocess
import sys


def replicate(driver, options, first_seed, runs):
    """What the driver prints for each of `runs` consecutive run numbers."""
    command = [driver] + [f"--{name}={value}" for name, value in options.items()]
    return [json.loads(subprocess.check_output(command + [f"--seed={first_seed + k}"])) for k in range(runs)]


def mean_and_error(values):
    return statistics.mean(values), statistics.stdev(values) / math.sqrt(len(values))


DCF_OPTIONS = dict(dataMbps="data_mbps", stations="stations", payload="payload_bytes", cwMin="cw_min", cwMax="cw_max",
                   retryLimit="retry_limit", rts="rts", rate="arrivals_per_s", queue="queue_frames", warmup="warmup_s",
                   seconds="seconds")
DCF_SUMS = dict(attempts="attempts", delivered="delivered", retry_drops="retryDrops", queue_drops="queueDrops")


def dcf_row(driver, row):
    options = dict(standard=row["standard"][-1], **{name: row[column] for name, column in DCF_OPTIONS.items()})
    runs = replicate(driver, options, int(row["first_seed"]), int(row["seeds"]))

    def estimate(field, decimals):
        return [f"{value:.{decimals}f}" for value in mean_and_error([run[field] for run in runs])]

    row["throughput_mbps"], row["throughput_se"] = estimate("throughputMbps", 5)
    row["failure_probability"], row["failure_se"] = estimate("failureProbability", 5)
    if float(row["arrivals_per_s"]) > 0:
        row["delay_ms"], row["delay_se"] = estimate("meanDelayMs", 2)
    return row | {column: sum(run[field] for run in runs) for column, field in DCF_SUMS.items()}


def remake_dcf(driver, table):
    rows = csv.DictReader(table)
    writer = csv.DictWriter(sys.stdout, rows.fieldnames, lineterminator="\n")
    writer.writeheader()
    for row in rows:
        writer.writerow(dcf_row(driver, row))
        sys.stdout.flush()


GROUP_FIELDS = ["name", "stations", "dataRate", "payloadBytes", "window", "stages", "aifsn", "arrivalRate"]
UNLIMITED_ATTEMPTS = 10**6


def groups_options(row):
    """The options of groups.cc for a row's experiment."""
    experiment = row["experiment"]
    record = lambda group: ":".join("0" if group[f] == "saturated" else str(group[f]) for f in GROUP_FIELDS)
    limit = experiment["maxAttempts"]
    options = dict(standard=experiment["phy"][-1], groups=",".join(map(record, experiment["groups"])),
                   retryLimit=UNLIMITED_ATTEMPTS if limit == "unlimited" else limit,
                   rts=int(experiment["access"] == "rts-cts"), qos=int(experiment.get("counting") == "edca"),
                   queue=experiment.get("queue", 50), warmup=row["warmup"], seconds=row["seconds"])
    if "hidden" in experiment:
        options["hidden"] = ",".join(map(":".join, experiment["hidden"]))
    if "fading" in experiment:
        options["nakagami"] = experiment["fading"].removeprefix("nakagami(m=").removesuffix(")")
    for key in ("threshold", "snr"):
        if key in experiment:
            options[f"{key}Db"] = experiment[key].removesuffix(" dB")
    return options


def rounded_estimate(mean_name, error_name, values):
    mean, error = mean_and_error(values)
    return {mean_name: float(f"{mean:.5g}"), error_name: float(f"{error:.2g}")}


def failures(tally):
    return tally["rtsFailed"] + tally["dataFailed"]


def attempts(tally):
    return tally["acked"] + failures(tally)


def estimates(tallies):
    """Throughput and failure probability, from one tally a run. A run without attempts has no failure probability."""
    shares = [failures(tally) / attempts(tally) for tally in tallies if attempts(tally)]
    return (rounded_estimate("throughputMbps", "se", [tally["throughputMbps"] for tally in tallies])
            | rounded_estimate("failureProbability", "failureSe", shares))


def groups_row(driver, row):
    runs = [run["groups"] for run in replicate(driver, groups_options(row), row["firstSeed"], row["runs"])]
    groups = {}
    for group in row["experiment"]["groups"]:
        tallies = [run[group["name"]] for run in runs]
        groups[group["name"]] = estimates(tallies)
        if group["arrivalRate"] != "saturated":
            delays = [tally["delaySeconds"] / tally["acked"] for tally in tallies]
            groups[group["name"]] |= rounded_estimate("meanDelay", "delaySe", delays)
    summed = ("throughputMbps", "acked", "rtsFailed", "dataFailed")
    totals = [{field: sum(tally[field] for tally in run.values()) for field in summed} for run in runs]
    return row | estimates(totals) | dict(groups=groups, attempts=sum(map(attempts, totals)))


def remake_groups(driver, table):
    for line in table:
        print(json.dumps(groups_row(driver, json.loads(line)), separators=(",", ":")), flush=True)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    with open(sys.argv[2]) as table:
        (remake_dcf if sys.argv[2].endswith(".csv") else remake_groups)(sys.argv[1], table)

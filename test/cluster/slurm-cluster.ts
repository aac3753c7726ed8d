import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { vi } from "vitest";

export const MAX_ARRAY_SIZE = 3;

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** One node with two CPUs. It has no authentication, so it listens on loopback alone. */
async function configuration(folder: string): Promise<string> {
  return `ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=${await freePort()}
SlurmdPort=${await freePort()}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthType=auth/none
CredType=cred/none
SlurmUser=${userInfo().username}
SlurmdUser=${userInfo().username}
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MaxArraySize=${MAX_ARRAY_SIZE}
StateSaveLocation=${folder}
SlurmdSpoolDir=${folder}
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
NodeName=n1 NodeAddr=127.0.0.1 NodeHostname=localhost CPUs=2
PartitionName=usual Nodes=n1 Default=YES State=UP
PartitionName=other Nodes=n1 State=UP
`;
}

/** Starts a Slurm of its own. Commands reach it, and no other, through `env`. */
export async function startCluster() {
  const folder = mkdtempSync(join(tmpdir(), "fadesim-slurm-"));
  const env = { SLURM_CONF: join(folder, "slurm.conf"), PATH: `${process.env.PATH}:/usr/sbin` };
  writeFileSync(env.SLURM_CONF, await configuration(folder));
  const options = { env: { ...process.env, ...env } };
  const call = (command: string, ...args: string[]) =>
    execFileSync(command, args, { ...options, encoding: "utf8", stdio: "pipe" }).trim();
  const daemons = [["slurmctld"], ["slurmd", "-N", "n1"]].map(([name, ...args]) =>
    spawn(name, ["-D", ...args], { ...options, stdio: "ignore" }),
  );
  const stop = async () => {
    const running = daemons.filter(({ exitCode, pid }) => pid && exitCode === null);
    for (const daemon of running) daemon.kill();
    await Promise.all(running.map((daemon) => once(daemon, "exit")));
    rmSync(folder, { recursive: true, force: true });
  };
  try {
    await Promise.all(daemons.map((daemon) => once(daemon, "spawn")));
    await vi.waitUntil(() => call("sinfo", "--noheader", "--format=%t") === "idle", { timeout: 60_000, interval: 300 });
  } catch (error) {
    await stop();
    throw error;
  }
  return { env, call, stop };
}

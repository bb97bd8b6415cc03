import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';

/** The cores that this process can keep busy: those of the machine, or fewer under a container's CPU quota. */
export function cpuCount(cgroupRoot = '/sys/fs/cgroup', cores = availableParallelism()): number {
  const read = (file: string): string | undefined => {
    try {
      return readFileSync(`${cgroupRoot}/${file}`, 'utf8');
    } catch {
      return undefined;
    }
  };
  // Control groups v2 has one file and v1 has two. No quota is written as "max" in one and -1 in the other.
  const [quota, period] = read('cpu.max')?.split(' ') ?? [read('cpu/cpu.cfs_quota_us'), read('cpu/cpu.cfs_period_us')];
  const share = Number(quota) / Number(period);
  return share > 0 ? Math.min(cores, Math.max(1, Math.floor(share))) : cores;
}

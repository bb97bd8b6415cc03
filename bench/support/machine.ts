import { availableParallelism, cpus } from 'node:os';

export function describeMachine(): string {
  return `${cpus()[0].model}, ${availableParallelism()} cores, ${process.platform}, Node ${process.versions.node}`;
}

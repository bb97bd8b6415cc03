import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { CLI } from '../../support/service.js';

/** A server or a worker, which starts again whenever it is killed. */
export class Member {
  /** While it starts or is paused. */
  isAway = true;
  private child!: ChildProcess;
  private exited!: Promise<unknown>;
  private isMeantToEnd = false;

  constructor(
    private readonly command: 'serve' | 'worker',
    private readonly env: NodeJS.ProcessEnv,
    private readonly onCrash: (what: string) => void,
  ) {}

  async start(): Promise<void> {
    const child = spawn(process.execPath, [CLI, this.command], { env: this.env, stdio: ['ignore', 'pipe', 'inherit'] });
    [this.child, this.exited, this.isMeantToEnd] = [child, once(child, 'exit'), false];
    await new Promise<void>((resolve, reject) => {
      createInterface(child.stdout).on('line', (line) => /Listening at|"Working"/.test(line) && resolve());
      child.on('exit', (code) => {
        if (!this.isMeantToEnd) this.onCrash(`tapehead ${this.command} ended by itself, with ${code}`);
        reject(new Error(`tapehead ${this.command} did not start`));
      });
    });
    this.isAway = false;
  }

  async kill(): Promise<void> {
    [this.isAway, this.isMeantToEnd] = [true, true];
    this.child?.kill('SIGKILL');
    await this.exited;
  }

  async pause(ms: number): Promise<void> {
    this.isAway = true;
    this.child.kill('SIGSTOP');
    await sleep(ms);
    this.child.kill('SIGCONT');
    this.isAway = false;
  }
}

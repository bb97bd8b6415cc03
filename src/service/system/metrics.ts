import { Counter, Gauge, Histogram, Registry } from 'prom-client';

const LATENCY_BUCKETS_SECONDS = [0.001, 0.005, 0.025, 0.1, 0.25, 1, 2.5, 5, 15, 60];

/** The service's Prometheus metrics. No label takes its value from a request. */
export class Metrics {
  readonly registry = new Registry();

  readonly requests = new Histogram({
    name: 'tapehead_http_request_duration_seconds',
    help: 'HTTP requests, from their first byte to their last',
    labelNames: ['method', 'route', 'status'],
    buckets: LATENCY_BUCKETS_SECONDS,
    registers: [this.registry],
  });

  readonly jobs = new Counter({
    name: 'tapehead_jobs_total',
    help: 'Runs, judgings and translations that were done, by status or verdict',
    labelNames: ['kind', 'outcome'],
    registers: [this.registry],
  });

  /** Exact, since beside a float as large as one run can make it, small runs would not count. */
  private totalSteps = 0n;
  private readonly steps: Counter = new Counter({
    name: 'tapehead_steps_total',
    help: 'Steps of runs and judgings, apart from those that are proved endless',
    registers: [this.registry],
    collect: () => {
      this.steps.reset();
      this.steps.inc(Number(this.totalSteps));
    },
  });

  countSteps(steps: number): void {
    this.totalSteps += BigInt(steps);
  }

  readonly outputsDropped = new Counter({
    name: 'tapehead_outputs_dropped_total',
    help: 'Submissions that ended with their verdict alone, because the store had no room for more',
    registers: [this.registry],
  });

  readonly givenUp = new Counter({
    name: 'tapehead_submissions_given_up_total',
    help: 'Submissions that ended as failed, because the worker that ran them died too often',
    registers: [this.registry],
  });

  /** Adds a counter that is kept elsewhere, and read at each scrape. */
  counter(name: string, help: string, read: () => number): void {
    new Counter({
      name: `tapehead_${name}`,
      help,
      registers: [this.registry],
      collect() {
        this.reset();
        this.inc(read());
      },
    });
  }

  /** Adds a gauge that is read at each scrape. It is NaN while it cannot be read. */
  gauge(name: string, help: string, read: () => number | Promise<number>): void {
    new Gauge({
      name: `tapehead_${name}`,
      help,
      registers: [this.registry],
      async collect() {
        this.set(await Promise.resolve(read()).catch(() => Number.NaN));
      },
    });
  }
}

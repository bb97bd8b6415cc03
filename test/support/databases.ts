// Real database servers on loopback, for the tests and the benchmarks. Each keeps its data over a restart.
import { type ChildProcess, execFileSync, type SpawnOptions, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  appendFileSync,
  chownSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

export interface DatabaseServer {
  url: string;
  port: number;
  directory: string;
  pid(): number | undefined;
  start(): Promise<void>;
  /** A crash: the server and its children get SIGKILL. */
  kill(): Promise<void>;
  signal(name: NodeJS.Signals): void;
  remove(): Promise<void>;
}

const DEBIAN_POSTGRES = '/usr/lib/postgresql';
const versions = existsSync(DEBIAN_POSTGRES) ? readdirSync(DEBIAN_POSTGRES).sort().reverse() : [];
const folders = [
  ...versions.map((version) => join(DEBIAN_POSTGRES, version, 'bin')),
  ...(process.env.PATH ?? '').split(delimiter),
];
const find = (name: string): string | undefined => folders.map((folder) => join(folder, name)).find(existsSync);

export const [REDIS_SERVER, REDIS_SENTINEL, POSTGRES] = ['redis-server', 'redis-sentinel', 'postgres'].map(find);

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Each of PostgreSQL's processes is in a group of its own. */
function withChildren({ pid }: ChildProcess): number[] {
  const file = `/proc/${pid}/task/${pid}/children`;
  const children = existsSync(file) ? readFileSync(file, 'utf8').split(' ').filter(Boolean) : [];
  return [pid as number, ...children.map(Number)];
}

async function launch(
  place: Pick<DatabaseServer, 'url' | 'port' | 'directory'>,
  [command, ...args]: string[],
  ready: RegExp,
  options: SpawnOptions = {},
): Promise<DatabaseServer> {
  let child: ChildProcess;
  let exited: Promise<unknown>;
  let guard: ChildProcess;
  const signal = (name: NodeJS.Signals): void => {
    for (const pid of child.exitCode === null && child.signalCode === null ? withChildren(child) : []) {
      try {
        process.kill(pid, name);
      } catch {
        // It has just ended.
      }
    }
  };
  const start = async (): Promise<void> => {
    child = spawn(command, args, { ...options, cwd: place.directory });
    // If this process dies, the guard's input ends, and it takes the server and its data away.
    guard = spawn('sh', ['-c', 'read line; kill -QUIT "$0"; sleep 1; rm -rf "$1"', String(child.pid), place.directory]);
    exited = once(child, 'exit').finally(() => guard.kill('SIGKILL'));
    let output = '';
    await new Promise<void>((resolve, reject) => {
      for (const stream of [child.stdout, child.stderr])
        stream?.on('data', (chunk) => {
          output = output.slice(-4000) + chunk;
          if (ready.test(output)) resolve();
        });
      exited.then(() => reject(new Error(`${command} ended before it was ready:\n${output}`)), reject);
    });
  };
  const kill = async (): Promise<void> => {
    child.kill('SIGSTOP');
    signal('SIGKILL');
    await exited;
  };
  await start();
  const remove = async (): Promise<void> => {
    await kill();
    rmSync(place.directory, { recursive: true, force: true, maxRetries: 3 });
  };
  return { ...place, pid: () => child.pid, start, kill, signal, remove };
}

/** A configuration file, which Sentinel rewrites when a server changes its role. */
async function launchRedis(command: string, lines: string[], ready: RegExp): Promise<DatabaseServer> {
  const [port, directory] = [await freePort(), mkdtempSync(join(tmpdir(), 'tapehead-redis-'))];
  const file = join(directory, 'redis.conf');
  writeFileSync(file, [`port ${port}`, 'bind 127.0.0.1', `dir "${directory}"`, ...lines, ''].join('\n'));
  return launch({ url: `redis://127.0.0.1:${port}`, port, directory }, [command, file], ready);
}

/** Each setting is a line of `redis.conf`. */
export function startRedis(...settings: string[]): Promise<DatabaseServer> {
  const durable = ['save ""', 'appendonly yes', 'appendfsync always', 'repl-diskless-sync-delay 0'];
  return launchRedis(REDIS_SERVER as string, [...durable, ...settings], /Ready to accept connections/);
}

/** It watches the primary under the name `main`. */
export function startSentinel({ port }: DatabaseServer, quorum = 1, downAfterMs = 1000): Promise<DatabaseServer> {
  const settings = [
    `monitor main 127.0.0.1 ${port} ${quorum}`,
    `down-after-milliseconds main ${downAfterMs}`,
    'failover-timeout main 3000',
  ];
  return launchRedis(
    REDIS_SENTINEL as string,
    settings.map((line) => `sentinel ${line}`),
    /\+monitor/,
  );
}

/** PostgreSQL refuses to run as root. */
function unprivileged(): { uid?: number; gid?: number } {
  const id = (flag: string): number => Number(execFileSync('id', [flag, 'nobody']));
  return process.getuid?.() === 0 ? { uid: id('-u'), gid: id('-g') } : {};
}

/**
 * Its URL is the superuser's. Each setting is a line of `postgresql.conf`. With a primary, it is a standby of that.
 * `prepare` can add files to its folder, which are then the server's.
 */
export async function startPostgres(
  settings: string[] = [],
  { primary, prepare }: { primary?: DatabaseServer; prepare?: (directory: string) => string[] } = {},
): Promise<DatabaseServer> {
  const [port, directory] = [await freePort(), mkdtempSync(join(tmpdir(), 'tapehead-postgres-'))];
  const user = unprivileged();
  const own = (path: string): void => chownSync(path, user.uid ?? -1, user.gid ?? -1);
  own(directory);
  const [tool, ...args] = primary
    ? ['pg_basebackup', '--dbname', primary.url, '--write-recovery-conf', '--checkpoint=fast']
    : ['initdb', '--username=postgres', '--auth=trust', '--encoding=UTF8', '--locale=C'];
  const made = spawn(find(tool) as string, [...args, '--no-sync', '--pgdata', directory], {
    ...user,
    cwd: directory,
    stdio: 'ignore',
  });
  if ((await once(made, 'exit'))[0] !== 0) throw new Error(`${tool} failed`);
  const lines = [
    `port = ${port}`,
    "listen_addresses = '127.0.0.1'",
    "unix_socket_directories = ''",
    'dynamic_shared_memory_type = mmap',
  ];
  appendFileSync(join(directory, 'postgresql.conf'), `${[...lines, ...settings].join('\n')}\n`);
  prepare?.(directory).forEach(own);
  const place = { url: `postgres://postgres@127.0.0.1:${port}/postgres`, port, directory };
  return launch(place, [POSTGRES as string, '-D', directory], /ready to accept (read-only )?connections/, user);
}

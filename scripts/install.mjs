// Installs the dependencies unless they are all there. It runs before any exist, so it is plain JavaScript.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const read = (file) => (existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {});
const lacksAny = (folder) =>
  Object.entries(read(`${folder}/package-lock.json`).packages ?? {}).some(
    ([path, { version, optional }]) => path && !optional && read(`${folder}/${path}/package.json`).version !== version,
  );

if (lacksAny('.')) {
  // The build needs the development dependencies even under NODE_ENV=production. None needs an install script.
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { stdio: 'inherit' });
}

if (process.env.CHECKERS !== 'off' && lacksAny('toolchains')) {
  execSync('npm ci --ignore-scripts --no-audit --no-fund', { stdio: 'inherit', cwd: 'toolchains' });
}

// Installs the dependencies unless they are all there. It runs before any exist, so it is plain JavaScript.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const read = (file) => (existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {});
const isMissing = ([path, { version, optional }]) =>
  path && !optional && read(`${path}/package.json`).version !== version;

if (Object.entries(read('package-lock.json').packages).some(isMissing)) {
  // The build needs the development dependencies even under NODE_ENV=production. None needs an install script.
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { stdio: 'inherit' });
}

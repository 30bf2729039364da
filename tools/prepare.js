// npm runs this before it packs the project or installs it from git, and both need `dist/`. It also
// runs it after a plain `npm ci` in a checkout, where a build would only make the user wait.
import { execSync } from 'node:child_process';
import { realpathSync } from 'node:fs';

const {
  INIT_CWD = '.',
  npm_command: command = '',
  npm_config_ignore_scripts: ignored,
} = process.env;
const isLocalInstall =
  !['pack', 'publish'].includes(command) && realpathSync(INIT_CWD) === realpathSync('.');
if (!isLocalInstall && ignored !== 'true') execSync('npm run build', { stdio: ['ignore', 2, 2] });

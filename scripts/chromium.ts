import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { chromium } from '@playwright/test';
import which from 'which';

/** The headless shell has no windows of its own to set up, and takes a quarter less time. */
const NAMES = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome-stable', 'google-chrome'];
const RETRY = '--option=Acquire::Retries=5';

/** The setting HRADLO_CHROMIUM, else one on PATH, else Playwright's own. */
export function findChromium(): string | undefined {
  const setting = process.env.HRADLO_CHROMIUM;
  if (setting) {
    const found = which.sync(setting, { nothrow: true });
    if (!found) throw new Error(`HRADLO_CHROMIUM is "${setting}", which is not a program`);
    return found;
  }
  const onPath = NAMES.map((name) => which.sync(name, { nothrow: true })).find((path) => path !== null);
  return onPath ?? (existsSync(chromium.executablePath()) ? chromium.executablePath() : undefined);
}

export function installChromium(): void {
  const run = (program: string, ...args: string[]): void => {
    spawnSync(program, args, { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
  };
  // Ubuntu has the file too, but its package only points to a snap.
  const isDebian = existsSync('/etc/debian_version') && !existsSync('/etc/lsb-release');
  if (isDebian && process.getuid?.() === 0) {
    run('apt-get', RETRY, 'update', '-qq');
    run('apt-get', RETRY, 'install', '-qq', '--yes', '--no-install-recommends', 'chromium-headless-shell');
  } else {
    run(process.execPath, 'node_modules/@playwright/test/cli.js', 'install', 'chromium', '--no-shell');
  }
}

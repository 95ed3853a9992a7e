import { InvalidArgumentError, Option, type Command } from 'commander';
import open from 'open';
import { causeOf } from '../failure.ts';
import { DEFAULT_LAYOUT } from '../files/scenario.ts';
import { startHost, type HostOptions } from '../host/host.ts';
import { USUAL_PORT } from '../host/listen.ts';
import { isLoopback } from '../host/origin.ts';
import type { LinkOptions, Links } from '../radio/links.ts';
import { addLinkOptions, announceLinks } from './links.ts';
import { dataFolderOption, etcsVersionOption, notEmpty, wholeNumber } from './options.ts';
import { complain } from './output.ts';

/** The options that the desktop has too. */
export function addHostOptions(command: Command): Command {
  return command
    .addOption(dataFolderOption())
    .option('--layout <layout>', `free traffic on a bundled layout or a file (default: ${DEFAULT_LAYOUT})`, notEmpty)
    .addOption(
      new Option('--exercise <exercise>', 'a bundled exercise or a file').argParser(notEmpty).conflicts('layout'),
    )
    .addOption(etcsVersionOption());
}

export function addServeCommand(program: Command): void {
  const host = addHostOptions(program.command('serve').description('run the railway, and serve its desks to browsers'))
    .option('--port <n>', `0 picks a free one (default: ${USUAL_PORT} if it is free)`, wholeNumber(65535))
    .option('--listen <address>', 'listen here instead of on loopback; 0.0.0.0 is every network', notEmpty)
    .option('--tls-cert <file>', 'serve HTTPS with this certificate chain, in PEM', notEmpty)
    .option('--tls-key <file>', 'its private key, in PEM', notEmpty)
    .option('--cluster <urls>', 'share the work with standbys through these servers: nats://HOST:PORT,…', notEmpty)
    .option('--cluster-name <name>', 'one of several clusters on those servers (default: main)', clusterName)
    .option(
      '--cluster-secret <file>',
      'the same on each host (default: cluster-secret in the default data folder)',
      notEmpty,
    )
    .option('--open', 'open the desk in the browser')
    .hook('preAction', (command) => {
      const { cluster, clusterName: name, clusterSecret } = command.opts<HostOptions>();
      if (cluster === undefined && (name ?? clusterSecret) !== undefined)
        command.error('--cluster-name and --cluster-secret need --cluster');
    });
  addLinkOptions(host).action(serve);
}

function clusterName(text: string): string {
  if (!/^[a-z\d-]{1,32}$/.test(text)) throw new InvalidArgumentError('Expected up to 32 of a to z, 0 to 9 and -.');
  return text;
}

export async function serve(options: HostOptions & LinkOptions & { open?: boolean }): Promise<void> {
  // The desk's URL is the first that is printed.
  const announced = Promise.withResolvers<void>();
  const onLinksOpen = (links: Links): void => void announced.promise.then(() => announceLinks(links, options));
  const setting = { ...options, onLinksOpen };
  await using host = await startHost(setting);
  const interrupted = interruption();
  console.log(`The desk is at ${host.url}\nData is kept in ${host.data}. Ctrl+C stops the host.`);
  announced.resolve();
  if (options.listen !== undefined && !isLoopback(options.listen)) {
    const how = options.tlsCert === undefined ? ', unencrypted' : '';
    complain(`Other machines can reach this host${how}. Whoever has a desk’s URL can operate that desk.`);
  }
  if (options.open) void openBrowser(host.url);
  const breakdown = await Promise.race([interrupted, host.breakdown]);
  if (breakdown) throw breakdown;
}

export const interruption = (): Promise<undefined> =>
  new Promise<undefined>((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve(undefined));
  });

export async function openBrowser(url: string): Promise<void> {
  const explain = (error: unknown): void => complain(`No browser started (${causeOf(error)}): open the URL yourself.`);
  await open(url).then((browser) => browser.on('error', explain), explain);
}

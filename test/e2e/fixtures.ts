import { mkdirSync, writeFileSync } from 'node:fs';
import { test as base, expect } from '@playwright/test';
import { stringify } from 'yaml';
import { Dispatcher } from './dispatcher.ts';
import { ear } from './ear.ts';
import { startHost } from './host.ts';
import { lendSocket } from './stepping.ts';

export { expect };

/** A vehicle whose one train runs from the first of `tracks` to the last. */
export const working = (engine, number, tracks, departs, more = {}) => ({
  engine,
  type: 'railcar',
  trains: [{ number, calls: tracks.map((track, i) => (i === 0 ? { track, departs } : { track })) }],
  ...more,
});

export const fault = (at, kind, id, active = true) => ({ at, do: { type: 'fault.set', fault: { kind, id }, active } });

/** Passes what the host sends through `change`, which may alter a message or drop it. */
export const relayHost = (page, change) =>
  page.routeWebSocket(/socket/, (desk) => {
    desk.connectToServer().onMessage((text) => {
      const message = change(JSON.parse(String(text)));
      if (message) desk.send(JSON.stringify(message));
    });
  });

export const EVERY_STATION = ['Ta', 'De', 'DP', 'Ko', 'Ha'];

export const test = base.extend({
  // The smallest screen that the desk is made for; it is also the quickest to draw in software.
  viewport: { width: 1366, height: 768 },

  /** Starts a host: on free traffic, or on an exercise on Tanvald–Harrachov from 06:00 with the given fields. */
  serve: async ({ page }, use, { outputDir }) => {
    const hosts = [];
    const complaints = [];
    await page.context().addInitScript(lendSocket);
    page.context().on('weberror', (error) => complaints.push(String(error.error())));
    page.context().on('console', (message) => {
      if (message.type() === 'error' && !/WebSocket connection|net::ERR_/.test(message.text()))
        complaints.push(message.text());
    });
    await use(async (exercise, args = []) => {
      const file = `${outputDir}/exercise.yaml`;
      const head = { format: 'hradlo-exercise', version: 1, name: 'test', title: 'E2E', start: '06:00' };
      mkdirSync(outputDir, { recursive: true });
      if (exercise) writeFileSync(file, stringify({ ...head, layout: 'tanvald-harrachov', ...exercise }));
      hosts.push(await startHost(exercise ? ['--exercise', file, ...args] : args));
      return hosts.at(-1);
    });
    await Promise.all(hosts.map((host) => host.stop()));
    expect(complaints, 'script errors and breaches of the content security policy').toEqual([]);
  },

  /** The sounds that repeat on a page now. */
  hear: async ({ context }, use) => use(await ear(context)),

  /** Starts a host as `serve` does, and sits down at its desk. */
  sitDown: async ({ page, serve }, use) => {
    await use(async (exercise, args) => {
      const host = await serve(exercise, args);
      return Object.assign(await Dispatcher.at(page, host.url), { host });
    });
  },
});

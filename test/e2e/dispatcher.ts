import { expect } from '@playwright/test';
import { PNG } from 'pngjs';
import { hasText } from './stepping.ts';

const MOST_STRIDES = 300;

/** Our reading of the colour names in ZTP 3.15.7 and 3.15.8, and of the JOP's. */
export const COLOURS = {
  grey: '#b2b2b2',
  lightGreen: '#00ff00',
  darkGreen: '#008000',
  orange: '#ff8000',
  brown: '#804000',
  blue: '#0000ff',
  red: '#ff0000',
  white: '#ffffff',
  yellow: '#ffff00',
  turquoise: '#00ffff',
  magenta: '#ff00ff',
};

export const signal = (id) => ({ kind: 'signal', id });
export const section = (id) => ({ kind: 'section', id });
export const station = (id) => ({ kind: 'station', id });
export const points = (id) => ({ kind: 'points', id });
export const engine = (id) => ({ kind: 'engine', id });
export const number = (id) => ({ kind: 'number', id });
export const place = (track, offset) => ({ place: { track, offset } });
export const RBC = { kind: 'rbc', id: 1 };

/** What a person does and sees at a desk in Czech. */
export class Dispatcher {
  #stride = 1;

  constructor(page) {
    this.page = page;
    this.relief = page.getByRole('application');
    this.menu = page.locator('.jop-menu');
    this.prompt = page.locator('.prompt');
    this.accepted = page.locator('.accepted');
    this.warning = page.locator('.warning-box');
    this.why = page.locator('.why');
    this.confirmation = page.getByRole('dialog', { name: 'PROBÍHÁ RIZIKOVÁ FUNKCE' });
    this.underCursor = page.getByRole('status', { name: 'Pod kurzorem' });
    this.alarm = page.locator('.vnpn-alarms').getByRole('alert');
    this.alerts = this.pane('Hlášení').getByRole('row');
    this.stops = this.pane('Nouzová zastavení').getByRole('listitem');
    this.trains = this.pane('Stav vlaků ETCS').locator('[role=row][data-key]');
    this.tsrs = page.getByRole('table', { name: 'Přehled pomalých jízd' }).locator('tbody tr');
  }

  static async at(page, url) {
    if (url) await page.goto(url);
    const dispatcher = new Dispatcher(page);
    await expect(dispatcher.relief).toBeVisible();
    return dispatcher;
  }

  pane = (name) => this.page.getByRole('region', { name, exact: true });
  button = (name) => this.page.getByRole('button', { name, exact: true });
  automatic = (name) => this.pane('ASVC').getByRole('button', { name });
  row = (name) => this.page.getByRole('menuitem', { name, exact: true });
  field = (name) => this.page.getByRole('textbox', { name, exact: true });

  /** Nobody strikes a key before they have seen the screen, and menus take the focus a frame after they open. */
  #look() {
    return this.page.evaluate(() => new Promise((seen) => requestAnimationFrame(() => requestAnimationFrame(seen))));
  }

  async press(...keys) {
    for (const key of keys) {
      await this.#look();
      await this.page.keyboard.press(key);
    }
  }

  async type(text) {
    await this.#look();
    await this.page.keyboard.type(text);
  }

  /** Where the relief draws something; undefined if it does not. It waits a frame, for a panel to take its room. */
  pointOf(target) {
    return this.relief.evaluate(async (canvas, wanted) => {
      await new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)));
      return canvas.reliefPoint(wanted);
    }, target);
  }

  async click(target, button = 'left') {
    let point;
    await expect.poll(async () => (point = await this.pointOf(target)), JSON.stringify(target)).toBeDefined();
    await this.page.mouse.click(point.x, point.y, { button });
  }

  /** From a screenshot, as the eye would get it. */
  async colourOf(target) {
    const point = await this.pointOf(target);
    if (!point) return undefined;
    const clip = { x: Math.floor(point.x), y: Math.floor(point.y), width: 1, height: 1 };
    const { data } = PNG.sync.read(await this.page.screenshot({ clip }));
    return `#${data.subarray(0, 3).toString('hex')}`;
  }

  /** The cursor is a coloured cell too, so it is first moved out of the way. */
  async sees(target, colour) {
    const { x, y } = await this.relief.boundingBox();
    await this.page.mouse.move(x + 2, y + 2);
    await expect.poll(() => this.colourOf(target), { message: JSON.stringify(target), intervals: [130] }).toBe(colour);
  }

  /** Both phases of a flash. */
  async seesFlash(target, colour) {
    await this.sees(target, colour);
    await this.sees(target, '#000000');
    await this.sees(target, colour);
  }

  async seesSteady(target, colour) {
    await this.sees(target, colour);
    expect(await this.watch(() => this.colourOf(target)), JSON.stringify(target)).toEqual([colour]);
  }

  /** All that `look` gives while the liveness mark turns three times, which is long enough for a flash to show. */
  async watch(look) {
    const phase = () => this.page.locator('footer .liveness').getAttribute('data-phase');
    const seen = new Set();
    for (let turns = 0, last = await phase(); turns < 3;) {
      seen.add(await look());
      const now = await phase();
      if (now !== last) turns++;
      last = now;
    }
    return [...seen];
  }

  /** By the middle button, which a signal needs twice. */
  async openMenu(element) {
    await this.click(element, 'middle');
    if (element.kind === 'signal') await this.click(element, 'middle');
    await expect(this.menu).toBeVisible();
  }

  async choose(element, row) {
    await this.openMenu(element);
    await this.row(row).click();
  }

  async setRoute(start, destination) {
    await this.click(signal(start));
    await this.click(section(destination));
  }

  async show(station) {
    await this.button('Stanice').click();
    await this.row(station).click();
    await expect(this.row(station)).toBeHidden();
  }

  async confirm() {
    await expect(this.confirmation.getByRole('textbox')).toBeFocused();
    await this.type('asdf');
    await this.press('Enter');
    await expect(this.confirmation).toBeHidden();
  }

  async stop(choice) {
    await this.button('STOP').click();
    await this.row(choice).click();
  }

  async fillTsr(fields) {
    for (const [name, value] of Object.entries(fields)) await this.field(name).fill(value);
  }

  /** One of the nine items in the open status of a train. */
  trainItem = (name) =>
    this.pane('Stav vlaku')
      .locator('dl > div')
      .filter({ has: this.page.getByText(name, { exact: true }) })
      .locator('dd');

  async pause() {
    await this.#setPaused(true);
  }

  async run(speed = 1) {
    await this.page.getByRole('radio', { name: `${speed}×`, exact: true }).click();
    await this.#setPaused(false);
  }

  /** Steps the paused railway until `locator` has the text. However slow the machine, it goes on by one stride at most. */
  async runUntil(locator, text) {
    for (let left = MOST_STRIDES; left > 0 && !(await hasText(locator, text)); left--)
      expect(await this.page.evaluate((seconds) => window.stride(seconds), this.#stride)).toEqual({
        status: 'accepted',
      });
    await expect(locator).toHaveText(text);
  }

  /** `runUntil` then looks after each stride of so many simulated seconds. */
  async pauseAndStride(seconds) {
    await this.pause();
    this.#stride = seconds;
  }

  async #setPaused(paused) {
    const pause = this.button('Pauza');
    if ((await pause.getAttribute('aria-pressed')) !== String(paused)) await pause.click();
    await expect(pause).toHaveAttribute('aria-pressed', String(paused));
  }

  async openDesk(name) {
    if (!(await this.pane('Okna').isVisible())) await this.button('Okna').click();
    const opened = this.page.context().waitForEvent('page');
    await this.button(name).click();
    return Dispatcher.at(await opened);
  }

  /** Counts the notes that the page plays from now on, and leaves the sound itself alone. */
  async listen() {
    await this.page.evaluate(() => {
      const { prototype } = AudioScheduledSourceNode;
      const start = Reflect.get(prototype, 'start');
      window.notesPlayed = 0;
      prototype.start = function (...args) {
        window.notesPlayed++;
        start.apply(this, args);
      };
    });
    return () => this.page.evaluate(() => window.notesPlayed);
  }
}

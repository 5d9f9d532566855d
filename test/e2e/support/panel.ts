import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { panelFrameIn } from './workbench.mjs';

/** A Fourier Lens panel, as a user sees and works it. With several open, `index` counts them from the left. */
export class Panel {
  constructor(
    private readonly page,
    private readonly index = 0,
  ) {}

  get frame() {
    return panelFrameIn(this.page, this.index);
  }

  /** "empty", "busy", "ready", "stale" (a problem, over the last good result) or "failed". */
  state() {
    return this.frame.locator('body[data-state]').getAttribute('data-state');
  }

  /** Waits for a result, of this analysis if one is named, with every plot and table drawn. */
  async ready(analysis = undefined) {
    await this.frame.locator(`body[data-state="ready"]${analysis ? `[data-analysis="${analysis}"]` : ''}`).waitFor();
    await this.frame.locator('[aria-busy="true"]').first().waitFor({ state: 'detached' });
  }

  /** Does something, and waits for the new result that follows from it. */
  async after(action) {
    const before = await this.frame.locator('body[data-state]').getAttribute('data-result');
    await action();
    await this.frame.locator(`body[data-state="ready"]:not([data-result="${before}"])`).waitFor();
    await this.ready();
  }

  /** The one-sentence answer. */
  summary() {
    return this.frame.locator('.summary').textContent();
  }

  /** What was read, a line for each input. */
  inputs() {
    return this.frame.locator('.read').allTextContents();
  }

  files() {
    return this.frame.locator('.files .link').allInnerTexts();
  }

  definitions() {
    return this.frame.locator('.definitions:not(.files) button').allTextContents();
  }

  notes() {
    return this.frame.locator('.notes .message').allTextContents();
  }

  /** Waits for a refusal, or for the reason why the result is stale, and gives it. */
  problem() {
    return this.frame.locator('.problem .message').textContent();
  }

  /** One of the report's values by its key, with every digit. */
  async value(key) {
    return parsed(await this.frame.locator(`[data-value="${key}"] dd`).getAttribute('title'));
  }

  /** The page shown of a table, by the keys of the JSON output, with every digit: { frequency: [50, 120], … }. */
  async table(key) {
    const table = this.frame.locator(`[data-table="${key}"]`);
    if ((await table.getAttribute('open')) === null) await table.locator('summary').click();
    await table.locator(':scope:not([aria-busy="true"]) th').first().waitFor();
    const columns = await table.evaluate((element) =>
      [...element.querySelectorAll('th')].map((header, position) => [
        header.dataset.column,
        [...element.querySelectorAll('tbody tr')].map((row) => row.children[position].title),
      ]),
    );
    return Object.fromEntries(columns.map(([name, cells]) => [name, name === 'exact' ? cells : cells.map(parsed)]));
  }

  button(name) {
    return this.frame.getByRole('button', { name, exact: typeof name === 'string' }).first();
  }

  /** Clicks a button, a link or a remedy. */
  click(name) {
    return this.button(name).click();
  }

  /** Chooses from the "Copy or insert" menu. */
  async export(label) {
    await this.click('Copy or insert');
    await this.frame.getByRole('menuitem', { name: label, exact: true }).click();
    await this.frame.locator('.word:not(:empty)').waitFor();
  }

  tabs() {
    return this.frame.getByRole('tab').allTextContents();
  }

  /** Goes to an analysis by its title, through "More…" if it has no tab. */
  async openTab(title) {
    if ((await this.tabs()).includes(title)) return this.frame.getByRole('tab', { name: title, exact: true }).click();
    await this.click('More…');
    await this.frame.locator('.menu-label').getByText(title, { exact: true }).click();
  }

  /** The control of an option, by the option's name. */
  control(name) {
    return this.frame.locator(`[data-option="${name}"] :is(select, input:not([type="range"]))`).last();
  }

  /** Sets an option through its control, unfolding it if need be. It does not wait for the result: see `after`. */
  async set(name, value) {
    const control = this.control(name);
    await control.waitFor({ state: 'attached' });
    if (!(await control.isVisible())) await this.frame.locator('.fold-toggle').click();
    if (typeof value === 'boolean') return control.setChecked(value);
    if (await control.evaluate(({ tagName }) => tagName === 'SELECT')) return control.selectOption(String(value));
    await control.fill(String(value));
    await control.press('Enter');
  }

  plot(id) {
    return new Plot(this.page, this.frame.locator(`[data-plot="${id}"]`));
  }

  /** What axe-core finds serious or critical, as "rule: element". */
  async accessibilityFaults() {
    const source = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
    const body = await this.frame.locator('body').elementHandle();
    const frame = await body.ownerFrame();
    await frame.evaluate(source);
    const { violations } = await frame.evaluate(() => globalThis.axe.run({ preload: false, iframes: false }));
    return violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`));
  }
}

/** One plot. Positions along it are fractions of its whole width. */
class Plot {
  constructor(
    private readonly page,
    readonly element,
  ) {}

  get stage() {
    return this.element.locator('.stage');
  }

  /** The visible range and the title of each axis, once the plot has fetched what it needs. */
  async axes() {
    await this.element.locator(':scope:not([aria-busy="true"])').waitFor();
    const { x, y, xTitle, yTitle } = await this.element.evaluate(({ dataset }) => ({ ...dataset }));
    return { x: x.split(',').map(Number), y: y.split(',').map(Number), xTitle, yTitle };
  }

  legend() {
    return this.element.locator('.legend button').allTextContents();
  }

  readout() {
    return this.element.locator('.readout > div').allTextContents();
  }

  async hover(across, down = 0.4) {
    await this.stage.scrollIntoViewIfNeeded();
    const { x, y, width, height } = await this.stage.boundingBox();
    await this.page.mouse.move(x + across * width, y + down * height, { steps: 2 });
  }

  async drag(from, to, fromDown = 0.4, toDown = fromDown) {
    await this.hover(from, fromDown);
    await this.page.mouse.down();
    await this.hover(to, toDown);
    await this.page.mouse.up();
  }

  async press(...keys) {
    for (const key of keys) {
      await this.stage.press(key);
      await this.axes();
    }
  }
}

function parsed(text) {
  if (text === '') return null;
  return Number.isNaN(Number(text)) ? text : Number(text);
}

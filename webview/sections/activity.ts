import { button, html } from '../dom';
import { cancel } from '../host';

const wordShownMs = 2000;
const failureShownMs = 10_000;

/** Progress with its Cancel button, and the passing word after a copy. The style sheet hides short waits. */
export class Activity {
  private readonly bar = html('div', { class: 'bar' });
  private readonly track = html('div', { class: 'track', role: 'progressbar', 'aria-label': 'Analysing' }, this.bar);
  private readonly stage = html('span');
  private readonly cancel = button({ class: 'secondary' }, cancel, 'Cancel');
  private readonly progress = html(
    'div',
    { class: 'progress', hidden: true },
    this.track,
    html('div', { class: 'toast' }, this.stage, this.cancel),
  );
  private readonly word = html('div', { class: 'toast word', role: 'status' });
  private wordTimer: number | undefined;

  readonly element = html('div', {}, this.progress, this.word);

  constructor() {
    window.addEventListener('keydown', (event) => {
      if (event.key === 'Escape' && !event.defaultPrevented && !this.progress.hidden) cancel();
    });
  }

  setBusy(isBusy: boolean): void {
    this.progress.hidden = !isBusy;
    this.stage.textContent = 'Analysing…';
    this.track.ariaValueNow = null;
    this.bar.style.width = '';
  }

  showProgress(fraction: number, stage: string): void {
    const percent = Math.round(100 * fraction);
    this.stage.textContent = `${stage} · ${percent} %`;
    this.track.ariaValueNow = String(percent);
    this.bar.style.width = `${percent}%`;
  }

  announce(text: string, isFailure: boolean): void {
    this.word.textContent = text;
    this.word.classList.toggle('failed', isFailure);
    clearTimeout(this.wordTimer);
    this.wordTimer = setTimeout(() => this.word.replaceChildren(), isFailure ? failureShownMs : wordShownMs);
  }
}

import { html } from '../dom';
import { Figure, type Snapshot } from './figure';

/** Stands in for a folded plot: its title alone, so that nothing is drawn until it is opened. */
export class FoldedPlot extends Figure {
  protected showResult(): void {
    this.element.classList.add('folded');
  }

  protected snapshot(): Snapshot {
    return { image: html('canvas'), width: 0, height: 0, legend: [] };
  }

  repaint(): void {}
}

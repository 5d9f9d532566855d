import type { ButterflyDiagram } from '../../src/core/plot';
import { type ButterflyDrawing, drawButterflies, twiddle, valueTexts } from '../../src/drawing/butterfly-drawing';
import { html, svg } from '../dom';
import { elementForKey } from '../menu';
import { Figure, type Snapshot } from './figure';
import { rasterise } from './rasterise';

/** The butterfly diagram. Hovering or focusing an output lights the paths that lead to it, and spells out its sum. */
export class ButterflyPlot extends Figure<ButterflyDiagram> {
  private readonly scroller = html('div', { class: 'scroller butterflies' });
  private readonly sum = html('p', { class: 'sum', role: 'status' });
  private drawing: ButterflyDrawing<SVGElement> | undefined;
  private drawnWidth = 0;
  private readonly resizes = new ResizeObserver(() => {
    if (this.element.clientWidth !== this.drawnWidth) requestAnimationFrame(() => this.showResult());
  });

  protected showResult(): void {
    this.drawnWidth = this.element.clientWidth;
    const { image, outputs } = (this.drawing = drawButterflies<SVGElement>(svg, this.view, this.drawnWidth));
    outputs.forEach((output, row) => {
      for (const start of ['pointerenter', 'focus']) output.addEventListener(start, () => this.light(row));
      for (const end of ['pointerleave', 'blur']) output.addEventListener(end, () => this.light(undefined));
    });
    image.addEventListener('keydown', (event) => {
      const target = elementForKey(outputs, event.key, ['ArrowUp', 'ArrowDown']);
      if (!target) return;
      event.preventDefault();
      target.focus();
    });
    this.scroller.replaceChildren(image);
    this.body.replaceChildren(this.sum, this.scroller);
    this.light(undefined);
    if (this.element.isConnected) this.resizes.observe(this.element);
  }

  override destroy(): void {
    this.resizes.disconnect();
  }

  /** The style sheet colours it, so it follows the theme by itself. */
  repaint(): void {}

  protected snapshot(): Snapshot {
    return { ...rasterise(this.drawing?.image as SVGSVGElement), legend: [] };
  }

  private light(output: number | undefined): void {
    const { stages } = this.view;
    const { image, nodes } = this.drawing as ButterflyDrawing<SVGElement>;
    let rows = new Set(output === undefined ? [] : [output]);
    for (let column = stages.length; column >= 0; column--) {
      nodes[column].forEach((node, row) => node.classList.toggle('lit', rows.has(row)));
      rows = new Set([...rows].flatMap((row) => stages[column - 1]?.nodes[row].inputs.map((input) => input.row) ?? []));
    }
    image.classList.toggle('tracing', output !== undefined);
    this.sum.textContent =
      output === undefined ? 'Point at an output, or Tab to it, to trace it.' : this.sumFor(output);
  }

  private sumFor(output: number): string {
    const texts = valueTexts(this.view, 4);
    const last = this.view.stages.length;
    const terms = (this.view.stages.at(-1)?.nodes[output].inputs ?? []).map(
      ({ row, power }) => `${power === 0 ? '' : `${twiddle(power)}·`}(${texts[last - 1][row]})`,
    );
    return [`X[${output}]`, terms.join(' + '), texts[last][output]].filter(Boolean).join(' = ');
  }
}

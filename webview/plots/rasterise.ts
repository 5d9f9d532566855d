import { html } from '../dom';

/** Paints an SVG of paths, rectangles and text onto a canvas, as it is styled now. The page's policy loads no images. */
export function rasterise(image: SVGSVGElement): { image: HTMLCanvasElement; width: number; height: number } {
  const [width, height] = [image.width.baseVal.value, image.height.baseVal.value];
  const canvas = html('canvas', { width: Math.ceil(2 * width), height: Math.ceil(2 * height) });
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  for (const shape of image.querySelectorAll<SVGGraphicsElement>('path, .node rect, text')) {
    const { fill, stroke, strokeWidth, font, visibility } = getComputedStyle(shape);
    if (visibility === 'hidden') continue;
    const box = shape.getBBox();
    const { a, b, c, d, e, f } = shape.getCTM() ?? new DOMMatrix();
    context.setTransform(2 * a, 2 * b, 2 * c, 2 * d, 2 * e, 2 * f);
    Object.assign(context, { fillStyle: fill, strokeStyle: stroke, lineWidth: parseFloat(strokeWidth), font });
    if (shape instanceof SVGTextElement) {
      Object.assign(context, { textAlign: 'center', textBaseline: 'middle' });
      context.fillText(shape.textContent, box.x + box.width / 2, box.y + box.height / 2);
      continue;
    }
    const outline = new Path2D(
      shape.getAttribute('d') ?? `M${box.x} ${box.y}h${box.width}v${box.height}h${-box.width}z`,
    );
    if (fill !== 'none') context.fill(outline);
    context.stroke(outline);
  }
  return { image: canvas, width, height };
}

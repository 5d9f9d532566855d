import { excerpt, formatNumber, plural } from '../../core/format';
import type { ArrayGlance } from '../../worker/glance';
import { withoutMarkdown } from '../plain-text';

const width = 288;
const height = 56;
/** An image cannot use the theme's colours; these two can be seen on light, dark and black. */
const barColour = '#2f8fdd';
const axisColour = '#888888';

function spectrumPicture(bars: number[]): string {
  const step = width / bars.length;
  const stems = bars.map(
    (bar, index) => `M${((index + 0.5) * step).toFixed(1)} ${height - 1}v${(-bar * (height - 2)).toFixed(1)}`,
  );
  const svg =
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">` +
    `<path d="${stems.join('')}" stroke="${barColour}" stroke-width="${Math.min(4, 0.7 * step).toFixed(1)}"/>` +
    `<path d="M0 ${height - 0.5}h${width}" stroke="${axisColour}"/></svg>`;
  return `data:image/svg+xml;base64,${btoa(svg)}`;
}

export function commandLink(command: string, ...args: unknown[]): string {
  // encodeURIComponent leaves brackets alone, and one in a file's name would end the link.
  const query = encodeURIComponent(JSON.stringify(args)).replaceAll('(', '%28').replaceAll(')', '%29');
  return `command:${command}?${query}`;
}

export function hoverMarkdown(glance: ArrayGlance, link: string) {
  const { name, analysis, count, complex, rate, min, max, summary, warnings, bars } = glance;
  const isFilter = analysis === 'response';
  const range = `${complex ? 'magnitude ' : ''}${formatNumber(min)} to ${formatNumber(max)}`;
  const facts = [plural(count, complex ? 'complex value' : 'value'), rate && withoutMarkdown(rate), range]
    .filter(Boolean)
    .join(' · ');
  return [
    `**${withoutMarkdown(excerpt(name))}** · ${facts}`,
    withoutMarkdown(summary),
    ...(bars.length > 0 ? [`![${isFilter ? 'Gain' : 'Amplitude spectrum'}](${spectrumPicture(bars)})`] : []),
    ...warnings.slice(0, 1).map(withoutMarkdown),
    `[Open the ${isFilter ? 'response' : 'spectrum'}](${link})`,
  ].join('\n\n');
}

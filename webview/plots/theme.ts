/** A canvas cannot use the style sheet's variables, so their values are read for it. */
interface Theme {
  text: string;
  muted: string;
  grid: string;
  minorGrid: string;
  axis: string;
  background: string;
  fontFamily: string;
}

/** How many `--series-N` colours the style sheet has. */
const paletteSize = 7;

function variable(name: string): string {
  return getComputedStyle(document.body).getPropertyValue(name).trim();
}

export function readTheme(): Theme {
  return {
    text: variable('--text'),
    muted: variable('--muted'),
    grid: variable('--grid'),
    minorGrid: variable('--minor-grid'),
    axis: variable('--axis'),
    background: variable('--background'),
    fontFamily: variable('--vscode-font-family'),
  };
}

/** The colours are six hexadecimal digits, and two more make one translucent. */
export function seriesColour(index: number, faint = false): string {
  return variable(`--series-${index % paletteSize}`) + (faint ? '66' : '');
}

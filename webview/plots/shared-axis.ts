import type { Bounds, CurvesView, HeatMapView, PlotView } from '../../src/worker/views';

/** Pixels to the right of a heat map, and of the curves that line up with it. */
export const colourBarRoom = 68;

/** A heat map and the curves against the same quantity, such as a spectrogram and its signal, with a range that holds all. */
export function sharedAxis(views: PlotView[]): { members: PlotView[]; extent: Bounds } | undefined {
  const map = views.find((view): view is HeatMapView => view.kind === 'heatmap');
  const curves = views.filter(
    (view): view is CurvesView => view.kind === 'curves' && view.x.label === map?.x.label && view.x.unit === map.x.unit,
  );
  if (!map || curves.length === 0) return undefined;
  const edges = [...map.extent.x, ...curves.flatMap(({ extent }) => extent)];
  return { members: [map, ...curves], extent: [Math.min(...edges), Math.max(...edges)] };
}

/** What only shows, sounds or waits. It takes anything and changes nothing. */
import type { Language } from '../../core/language';
import { Unknown } from '../values/unknown';
import { definer, matlab, type Builtin } from './builtin';

const anything = '...rest, **others';
const within = (qualifier: string, names: string): string => names.replace(/\w+/g, `${qualifier}.$&`);

const silent: Partial<Record<Language, string>> = {
  python: 'print display pprint.pprint time.sleep sys.stdout.write sys.stdout.flush sys.stderr.write',
  matlab: `disp display fprintf printf puts fputs fdisp fflush clc close format pkg warning more beep pause drawnow shg
    hold grid box zoom sound soundsc play playblocking whos who addpath graphics_toolkit echo commandwindow workspace`,
  c: `printf fprintf puts fputs putchar fputc fflush perror std.print std.println delay delayMicroseconds usleep assert
    static_assert pinMode digitalWrite analogWrite dacWrite ${within('Serial', 'begin print println printf write flush')}`,
  javascript: `${within('console', 'log info warn error debug table dir time timeEnd assert')} process.stdout.write`,
  julia: 'print println display show',
  r: 'cat message plot lines points abline legend par',
  go: `println ${within('fmt', 'Print Println Printf')}`,
  java: `${within('System.out', 'print println printf format')} ${within('System.err', 'print println printf')}`,
  csharp: `${within('Console', 'Write WriteLine')} Debug.Log`,
};

const plotting = `figure clf cla gcf gca axes subplot tiledlayout nexttile plot plot3 stem stem3 stairs semilogx semilogy loglog
  bar barh area scatter scatter3 polarplot errorbar histogram fill patch line fplot ezplot image imagesc imshow pcolor surf mesh
  waterfall contour contourf quiver title subtitle sgtitle xlabel ylabel zlabel legend text annotation colorbar colormap shading
  view axis xlim ylim zlim clim caxis xticks yticks xticklabels yticklabels xline yline yyaxis linkaxes set saveas savefig print
  exportgraphics zplane fvtool audioplayer`;

export const output: Builtin[] = [
  ...Object.entries(silent).map(([language, names]) =>
    definer(language as Language)(names, anything, () => null, { takesUnknowns: true }),
  ),
  matlab(
    plotting,
    anything,
    ({ callee }) => new Unknown(`${callee} only draws or plays, and gives no numbers.`, undefined, [], undefined, true),
    { takesUnknowns: true },
  ),
];

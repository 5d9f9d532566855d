// Screenshots of the packaged extension in a real VS Code. With no analysis, it retakes those of the README.
import { readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { launch } from '../test/e2e/support/launch.mjs';
import { prepare } from '../test/e2e/support/prepare.mjs';
import { root } from './lib/run.mjs';

const usage = `npm run screenshot -- ANALYSIS[,ANALYSIS…] (FILE | --text=TEXT) [flags]
  --cursor=TEXT      put the cursor in the first TEXT of the file
  --select=TEXT      select the first TEXT; give it twice for two inputs
  --option=NAME=VALUE
  --theme=dark       any of light,dark,contrast
  --width=wide       the panel's width: any of wide,380 or other numbers of pixels
  --height=900       the window's height; more shows more of a long report
  --out=FOLDER       by default .cache/screenshots
  --scenes=FILE      instead, a JSON list of such scenes, for one start of VS Code (see media/screenshots/scenes.json)`;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    ...Object.fromEntries(
      ['text', 'cursor', 'theme', 'width', 'height', 'out', 'scenes'].map((name) => [name, { type: 'string' }]),
    ),
    select: { type: 'string', multiple: true },
    option: { type: 'string', multiple: true },
    help: { type: 'boolean' },
  },
});

function scenesAsked() {
  const [analyses, file] = positionals;
  if (!analyses) {
    const path = flags.scenes ?? join(root, 'media/screenshots/scenes.json');
    const out = flags.scenes ? undefined : join(root, 'media/screenshots');
    return JSON.parse(readFileSync(path, 'utf8')).map((scene) => ({ out, ...flags, ...scene }));
  }
  const options = Object.fromEntries((flags.option ?? []).map((pair) => pair.split(/=(.*)/s, 2)));
  return analyses.split(',').map((analysis) => ({ ...flags, analysis, file, options }));
}

async function stage(vscode, { analysis, file, text, cursor, select, options = {} }) {
  await vscode.reset();
  if (file === undefined) {
    await vscode.editor.open(`${analysis}.txt`, text);
    await vscode.command('editor.action.selectAll');
  } else {
    vscode.write(basename(file), readFileSync(resolve(file)));
    await vscode.evaluate(
      ({ commands, Uri, workspace }, name) =>
        commands.executeCommand('vscode.open', Uri.joinPath(workspace.workspaceFolders[0].uri, name)),
      basename(file),
    );
  }
  if (cursor) await vscode.editor.placeCursor(cursor);
  if (select) await vscode.editor.select(...select);
  await vscode.command(`fourierLens.${analysis}`, options);
}

async function shoot(vscode, scene) {
  const { analysis, theme = 'dark', width = 'wide', height = 900, out = join(root, '.cache/screenshots') } = scene;
  await vscode.page.setViewportSize({ width: 1440, height: Number(height) });
  await stage(vscode, scene);
  for (const eachTheme of theme.split(',')) {
    await vscode.setTheme(eachTheme);
    for (const eachWidth of String(width).split(',')) {
      await vscode.setPanelWidth(eachWidth === 'wide' ? 860 : Number(eachWidth));
      const path = join(out, `${scene.name ?? `${analysis}-${eachTheme}-${eachWidth}`}.png`);
      await vscode.screenshotWhenStill(
        path,
        eachWidth === 'wide' ? vscode.page : vscode.page.locator('iframe.webview:visible'),
      );
      console.log(path);
    }
  }
}

if (flags.help || (positionals.length === 1 && flags.text === undefined)) console.log(usage);
else {
  const scenes = scenesAsked();
  await prepare();
  const vscode = await launch({ settings: { 'breadcrumbs.enabled': false } });
  try {
    await vscode.command('workbench.action.closeSidebar');
    for (const scene of scenes) await shoot(vscode, scene);
  } finally {
    await vscode.close();
  }
}

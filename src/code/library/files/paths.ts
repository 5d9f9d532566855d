/** Paths. They are texts, and stay relative to the script's folder, which is how the host reads them. */
import { List, results, tuple } from '../../values/value';
import { matlab, python, type Builtin } from '../builtin';
import { attribute, tabulated, toText } from '../items';
import { joinPath } from '../python-text';
import { changeFolder, fileExists, moving, normalPath, reading } from './door';

const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** "." stands for the script's folder, whose own name is not known. */
function folderOf(path: string): string {
  if (/^\.\.?$/.test(baseName(path))) return `${path}/..`;
  const cut = path.lastIndexOf('/');
  return path.slice(0, cut === 0 ? 1 : Math.max(0, cut));
}

function splitExtension(path: string): [string, string] {
  const dot = path.lastIndexOf('.');
  return dot > path.lastIndexOf('/') + 1 && baseName(path) !== '..'
    ? [path.slice(0, dot), path.slice(dot)]
    : [path, ''];
}

const ancestor = (path: string, steps: number): string => normalPath(path + '/..'.repeat(steps));
const mostAncestors = 8;

export const paths: Builtin[] = [
  python('__file__', '', (_, { fileName }) => `./${fileName}`, attribute),
  python('os.getcwd pathlib.Path.cwd', '', () => '.'),
  python('os.chdir', 'path', (args, context) => changeFolder(context, args.callee, args.raw('path')!), {
    ...moving,
    takesUnknowns: true,
  }),
  python('os.path.join pathlib.Path pathlib.PurePath text#joinpath', '...rest', ({ rest }) =>
    joinPath(rest.length > 0 ? rest.map(toText) : ['.']),
  ),
  python('os.path.dirname', 'p', (args) => folderOf(args.text('p'))),
  python('os.path.basename', 'p', (args) => baseName(args.text('p'))),
  python('os.path.splitext', 'p', (args) => tuple(...splitExtension(args.text('p')))),
  python('os.path.abspath os.path.realpath os.path.normpath os.fspath text#resolve text#absolute', 'path', (args) =>
    args.text('path'),
  ),
  python(
    'os.path.exists os.path.isfile text#exists text#is_file',
    'path',
    (args, context) => fileExists(context, args.text('path')),
    reading,
  ),
  python('text#parent', 'self', (args) => ancestor(args.text('self'), 1), attribute),
  python(
    'text#parents',
    'self',
    (args) => new List(tabulated(mostAncestors, (at) => ancestor(args.text('self'), at + 1))),
    attribute,
  ),
  python('text#name', 'self', (args) => baseName(args.text('self')), attribute),
  python('text#stem', 'self', (args) => splitExtension(baseName(args.text('self')))[0], attribute),
  python('text#suffix', 'self', (args) => splitExtension(args.text('self'))[1], attribute),
  python('text#with_name', 'self, name', (args) => `${ancestor(args.text('self'), 1)}/${args.text('name')}`),
  python('text#with_suffix', 'self, suffix', (args) => splitExtension(args.text('self'))[0] + args.text('suffix')),

  matlab('mfilename', 'option?', (args, { fileName }) => {
    const [stem] = splitExtension(fileName);
    return args.has('option') ? `./${stem}` : baseName(stem);
  }),
  matlab('pwd', '', () => '.'),
  matlab('filesep', '', () => '/'),
  matlab('cd chdir', 'folder?', (args, context) => changeFolder(context, args.callee, args.raw('folder') ?? '.'), {
    ...moving,
    takesUnknowns: true,
  }),
  matlab('fileparts', 'path', (args) =>
    results(folderOf(args.text('path')), ...splitExtension(baseName(args.text('path')))),
  ),
  matlab('isfile', 'path', (args, context) => fileExists(context, args.text('path')), reading),
];

import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import { builtinModules } from 'node:module';
import typescript from 'typescript-eslint';

/** A layer imports only from itself and from the layers after it. */
const layers = [
  'editor',
  'drawing',
  'worker',
  'export',
  'analyses',
  'input',

  'code',
  'formats',
  'formula',
  'numerics',
  'fft',
  'core',
];

const vscode = { regex: '^vscode$', message: 'Only editor/ and the extension entries import vscode.' };
const node = {
  regex: `^(node:.*|${builtinModules.join('|')})$`,
  message: 'This code runs in the browser too. Only a file named *.node.ts may use Node.',
};
const hostGlobals = ['process', 'Buffer', 'require', '__dirname', 'window', 'document', 'self'];
const networkGlobals = ['fetch', 'XMLHttpRequest', 'WebSocket', 'EventSource'];

function layerRules(layer, depth) {
  const above = [...layers.slice(0, depth), 'api', 'cli', 'extension'];
  const upward = { regex: `^(\\.\\./)+(${above.join('|')})(/|$)`, message: 'Imports point down the list of layers.' };
  const always = layer === 'editor' ? [upward] : [upward, vscode];
  const banned = depth > layers.indexOf('worker') ? [...hostGlobals, ...networkGlobals] : networkGlobals;
  const hostSpecific = {
    files: [`src/${layer}/**/*.node.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns: always }] },
  };
  return [
    {
      files: [`src/${layer}/**/*.ts`],
      rules: {
        'no-restricted-imports': ['error', { patterns: [...always, node] }],
        'no-restricted-globals': ['error', ...banned],
      },
    },
    ...(depth <= layers.indexOf('worker') ? [hostSpecific] : []),
  ];
}

/** The same holds among the folders of code/, which knows the file formats only through its library. */
const codeLayers = ['run', 'library', 'values', 'languages', 'syntax'];

function codeLayerRules(layer, depth) {
  const above = [...layers.slice(0, layers.indexOf('code')), 'api', 'cli', 'extension', ...codeLayers.slice(0, depth)];
  const upward = { regex: `^(\\.\\./)+(${above.join('|')})(/|$)`, message: 'Imports point down the list of layers.' };
  return {
    files: [`src/code/${layer}/**/*.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns: [upward, vscode, node] }] },
  };
}

export default defineConfig(
  { ignores: ['dist/', '.cache/', '**/generated/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { 'no-eval': 'error', 'no-new-func': 'error', eqeqeq: 'error' },
  },
  {
    files: ['src/**/*.ts', 'webview/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
  },
  // These scripts are input: tests read their variables, and they hold odd forms on purpose.
  {
    files: ['test/fixtures/scripts/*.js'],
    rules: {
      '@typescript-eslint/no-unused-vars': 'off',
      'no-constant-binary-expression': 'off',
      'no-fallthrough': 'off',
    },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  layers.flatMap(layerRules),
  codeLayers.flatMap(codeLayerRules),
  {
    files: ['src/**/*.ts', 'webview/**/*.ts'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts', '.js', '.json'] })],
    },
    rules: { 'import-x/no-cycle': ['error', { ignoreExternal: true }] },
  },
  {
    files: ['webview/**/*.ts'],
    rules: {
      'no-restricted-globals': ['error', ...networkGlobals],
      'no-restricted-properties': [
        'error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({
          property,
          message: "Users' text stays text.",
        })),
      ],
    },
  },
);

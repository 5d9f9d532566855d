import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import typescript from 'typescript-eslint';

/** A layer imports only from itself and from the layers after it. */
const layers = [
  'editor',
  'worker',
  'export',
  'analyses',
  'input',
  'expression',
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
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  layers.flatMap(layerRules),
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

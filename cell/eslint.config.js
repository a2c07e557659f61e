import js from '@eslint/js';
import globals from 'globals';

export default [
  { ignores: ['target/'] },
  js.configs.recommended,
  {
    rules: {
      curly: 'error',
      eqeqeq: 'error',
      'no-shadow': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
      'max-len': ['error', 160],
      'max-lines': ['error', 400],
    },
  },
  {
    files: ['src/main/**/*.js'],
    languageOptions: { globals: globals.browser },
    rules: {
      'no-restricted-properties': [
        'error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({ property, message: 'Names must stay text. Use dom.js.' })),
      ],
      'no-restricted-syntax': [
        'error',
        {
          selector: 'ImportDefaultSpecifier, ImportNamespaceSpecifier, ImportExpression',
          message: 'A report folds the modules into one script, which takes plain named imports only.',
        },
      ],
    },
  },
  { files: ['src/test/**/*.js'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];

// The rules for the page's JavaScript. Paths start at the checkout's root, where .ci/javascript runs ESLint.
import js from '@eslint/js';
import globals from 'globals';

export default [{
  files: ['mzoib-*/src/main/**/*.js'],
  languageOptions: {ecmaVersion: 2022, sourceType: 'module', globals: globals.browser},
  rules: {
    ...js.configs.recommended.rules,
    'array-callback-return': 'error',
    'eqeqeq': 'error',
    'no-eval': 'error',
    'no-implied-eval': 'error',
    'no-shadow': 'error',
    'no-unused-vars': ['error', {ignoreRestSiblings: true}],
    'no-var': 'error',
    'prefer-const': 'error',
    // Browsers define these, so a variable of such a name that was never declared would pass unnoticed.
    'no-restricted-globals': ['error', 'close', 'event', 'history', 'length', 'name', 'open', 'parent', 'status', 'stop', 'top'],
  },
}];

import js from '@eslint/js';
import angular from 'angular-eslint';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { importRules } from './eslint.imports.js';

const TESTS = ['**/*.spec.ts', '**/*.test.ts', 'projects/**/src/**/testing/**', 'projects/e2e/**'];
const OUTSIDE_ANGULAR = [
  'projects/*.ts',
  'projects/*/{contracts,server,cli}/**',
  'projects/tooling/**',
];

export default defineConfig(
  globalIgnores(['dist', '.angular', '.data', 'test-results', '**/*.generated.ts']),
  {
    files: ['**/*.{js,ts}'],
    extends: [js.configs.recommended],
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: 'error', 'max-lines': ['error', 400] },
  },
  { files: ['**/*.ts'], extends: [typescript.configs.strict, typescript.configs.stylistic] },
  {
    files: ['projects/**/*.ts'],
    ignores: [...TESTS, 'projects/platform/cli/templates/**'],
    extends: [typescript.configs.strictTypeCheckedOnly],
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      // Fastify's plugins and hooks are async by contract, whether or not they wait.
      '@typescript-eslint/require-await': 'off',
    },
  },
  {
    files: ['**/*.ts'],
    rules: { '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }] },
  },
  {
    files: TESTS,
    ignores: ['**/*.{html,json}'],
    plugins: { '@typescript-eslint': typescript.plugin },
    rules: { '@typescript-eslint/no-non-null-assertion': 'off' },
  },
  {
    files: ['projects/**/*.ts'],
    ignores: [...OUTSIDE_ANGULAR, 'projects/e2e/**'],
    extends: [angular.configs.tsRecommended],
    processor: angular.processInlineTemplates,
    rules: {
      '@angular-eslint/component-selector': [
        'error',
        { type: 'element', prefix: 'lm', style: 'kebab-case' },
      ],
      '@angular-eslint/directive-selector': [
        'error',
        { type: 'attribute', prefix: 'lm', style: 'camelCase' },
      ],
      '@angular-eslint/prefer-signals': 'error',
    },
  },
  {
    files: ['projects/**/*.html'],
    ignores: OUTSIDE_ANGULAR,
    extends: [angular.configs.templateRecommended, angular.configs.templateAccessibility],
    rules: { '@angular-eslint/template/no-any': 'error' },
  },
  importRules,
);

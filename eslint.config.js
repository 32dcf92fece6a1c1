import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const TOOLS = ['view', 'paths', 'theme', 'env', 'bugs', 'archive'];

const NO_INTERFACE = {
	regex: '^(svelte|\\$app|\\$lib|idb-keyval|@codemirror)|/(ui|store)(/|$)',
	message: 'A core knows no Svelte, DOM or IndexedDB, and imports by relative path.'
};
const NO_IDB = { regex: '^idb-keyval', message: 'Keep records through store/.' };

/** @param {string[]} tools @param {string} tail @param {string} message */
const into = (tools, tail, message) => ({
	regex: `^(\\$lib/|(\\.\\./)+)(${tools.join('|')})${tail}`,
	message
});

/** @param {string[]} files @param {object[]} patterns @param {string[]} [ignores] */
const restrict = (files, patterns, ignores = []) => ({
	files,
	ignores,
	rules: { 'no-restricted-imports': ['error', { patterns }] }
});

const NO_TOOLS = into(TOOLS, '(/|$)', 'Shared code does not depend on a tool.');

export default defineConfig(
	globalIgnores(['build', 'dist', '.svelte-kit', 'test-results', '**/*.generated.ts']),
	js.configs.recommended,
	ts.configs.recommended,
	svelte.configs.recommended,
	{
		languageOptions: { globals: { ...globals.browser, ...globals.node } },
		rules: {
			// The type checker knows the globals better.
			'no-undef': 'off',
			// Scanners and tests for bad input name control characters on purpose.
			'no-control-regex': 'off',
			// Links come from ui/links.ts, which resolves them.
			'svelte/no-navigation-without-resolve': 'off',
			// Large collections are replaced whole under $state.raw.
			'svelte/prefer-svelte-reactivity': 'off'
		}
	},
	{
		files: ['**/*.svelte', '**/*.svelte.ts'],
		languageOptions: { parserOptions: { parser: ts.parser } }
	},
	{
		files: ['src/**/*.ts', 'bench/**/*.ts'],
		rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' }
	},
	{
		files: [`src/lib/{${TOOLS},files,lisp}/**`],
		ignores: ['src/lib/*/ui/**'],
		rules: {
			'no-restricted-globals': ['error', 'window', 'document', 'indexedDB', 'localStorage']
		}
	},
	restrict(['src/lib/{files,lisp}/**'], [NO_INTERFACE, NO_TOOLS]),
	restrict(['src/lib/store/**'], [NO_TOOLS]),
	restrict(['src/lib/ui/**'], [NO_IDB, NO_TOOLS]),
	restrict(['src/routes/**'], [NO_IDB]),
	TOOLS.flatMap((tool) => {
		const others = TOOLS.filter((other) => other !== tool);
		const byIndex = into(others, '/(?!index$)', "Use another tool's core through its index.ts.");
		return [
			restrict([`src/lib/${tool}/**`], [NO_INTERFACE, byIndex], ['src/lib/*/ui/**']),
			restrict([`src/lib/${tool}/ui/**`], [NO_IDB, byIndex])
		];
	})
);

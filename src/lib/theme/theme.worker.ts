// All that evaluates Lisp runs here. The worker keeps nothing that it needs for a later call.
import { expose } from 'comlink';
import { loadCatalogue, packagesOf, type Packages } from './catalogue';
import { checkTheme } from './checks';
import type { Finding } from './checks/finding';
import { removeRow, renameRow } from './edits/rename';
import { Faces } from './faces/resolve';
import type { Screen } from './faces/screen';
import { auditTheme, findFaceDefinitions, findThemes, loadTheme } from './load';
import type { ThemeFiles } from './model';

const api = {
	loadTheme,
	findThemes,
	renameRow,
	removeRow,
	findFaces: (files: ThemeFiles, name?: string): Packages =>
		packagesOf(findFaceDefinitions(files), name),
	audit: (files: ThemeFiles, path: string) => auditTheme(files, loadTheme(files, path)),
	async check(
		files: ThemeFiles,
		path: string,
		screen: Screen,
		opened: Packages
	): Promise<Finding[]> {
		const { theme } = loadTheme(files, path);
		if (!theme) return [];
		return checkTheme(
			{ files, path, theme },
			new Faces(theme, await loadCatalogue(opened), screen)
		);
	}
};

export type ThemeApi = typeof api;

expose(api);

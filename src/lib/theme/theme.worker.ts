// All that evaluates Lisp runs here. The worker keeps nothing that it needs for a later call.
import { expose } from 'comlink';
import { loadCatalogue, packagesOf, type Packages } from './catalogue';
import { checkSiblings, checkTheme } from './checks';
import type { Finding } from './checks/finding';
import { copyTheme, privateRows, siblingsOf } from './edits/family';
import { removeRow, renameRow } from './edits/rename';
import { only } from './edits/uses';
import { Faces } from './faces/resolve';
import type { Screen } from './faces/screen';
import { auditTheme, findFaceDefinitions, findThemes, loadTheme } from './load';
import type { ThemeFiles } from './model';

const api = {
	loadTheme,
	findThemes,
	renameRow,
	removeRow,
	copyTheme,
	privateRows,
	findFaces: (files: ThemeFiles, name?: string): Packages =>
		packagesOf(findFaceDefinitions(files), name),
	audit: (files: ThemeFiles, path: string) => auditTheme(files, loadTheme(files, path)),
	/** `changed` are the files with unsaved changes, which may have broken other themes. */
	async check(
		files: ThemeFiles,
		path: string,
		screen: Screen,
		opened: Packages,
		changed: string[]
	): Promise<Finding[]> {
		const loaded = loadTheme(files, path);
		if (!loaded.theme) return [];
		const source = { files: only(files, loaded.files), path, theme: loaded.theme };
		const faces = new Faces(loaded.theme, await loadCatalogue(opened), screen);
		const shared = changed.filter((file) => file !== path && source.files.has(file));
		return [
			...checkSiblings(siblingsOf(files, path, shared), shared),
			...checkTheme(source, faces, privateRows({ ...source, files }))
		];
	}
};

export type ThemeApi = typeof api;

expose(api);

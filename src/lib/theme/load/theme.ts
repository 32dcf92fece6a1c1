import { baseOf, Failure } from '../../lisp/eval';
import type { LoadedTheme, Theme, ThemeFiles } from '../model';
import { furnish } from './editor';
import { colourNames } from './colour-names';
import { Session } from './session';
import { headerOf, startOf } from './sources';

/** A session in which `work` has run for as long as the limits let it. */
export function runSession(
	files: ThemeFiles,
	path: string,
	work: (session: Session) => void,
	isGraphic = true
): Session {
	const session = new Session(files, path, isGraphic);
	furnish(session);
	try {
		session.machine.attempt(startOf(path), () => work(session));
	} catch (error) {
		if (!(error instanceof Failure)) throw error;
		session.note('error', `${error.message} Nothing after this was loaded.`, error.span);
	}
	return session;
}

/** The theme that is named like its file; failing that, the last that the file declares. */
function mainTheme({ themes, path }: Session): Theme | undefined {
	const all = [...themes.values()];
	const named = all.find(({ name }) => baseOf(path) === `${name}-theme.el`);
	return named ?? all.findLast(({ callSpan }) => callSpan?.file === path) ?? all.at(-1);
}

function markShadowed(settings: { name: string; shadowed: boolean }[]): void {
	const seen = new Set<string>();
	for (const setting of settings) {
		setting.shadowed = seen.has(setting.name);
		seen.add(setting.name);
	}
}

/**
 * Evaluates the file at `path`, and what it requires among `files`. Faults of the Lisp come back as
 * diagnostics, beside all that could be loaded.
 */
export function loadTheme(files: ThemeFiles, path: string): LoadedTheme {
	// A plain theme can only pick its true colours by asking for the display. A palette has columns
	// for that, so its theme gets the answers of batch Emacs, and the same faces as there.
	const usesPalette = (session: Session): boolean => mainTheme(session)?.kind === 'autothemer';
	const asksDisplay = (session: Session): boolean =>
		session.askedDisplay ||
		[...session.loaded.keys()].some((file) => files.get(file)!.includes('window-system'));
	const load = (session: Session): void => session.load(path);
	let session = runSession(files, path, load);
	if (usesPalette(session) && asksDisplay(session)) session = runSession(files, path, load, false);

	const theme = mainTheme(session);
	if (theme) {
		[theme.faces, theme.variables].forEach(markShadowed);
		theme.header = headerOf(files.get(path)!);
		if (theme.kind === 'plain') theme.colourNames = colourNames(session);
	} else if (!session.diagnostics.some(({ severity }) => severity === 'error'))
		session.note('error', `${path} defines no theme: it runs no autothemer-deftheme or deftheme.`);
	return {
		path,
		theme,
		files: [...new Set([path, ...session.loaded.keys(), ...session.data.keys()])],
		faceDefinitions: [...session.faceDefinitions.values()],
		diagnostics: session.diagnostics
	};
}

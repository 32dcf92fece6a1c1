import { headOf, itemsOf, type Form, formsOf } from '../../lisp';
import { LEXICAL } from '../../lisp/eval';
import type { FaceDefinition, ThemeFiles } from '../model';
import { isLispFile, MAX_SOURCE, readSource } from './sources';
import { runSession } from './theme';

const THEME_NAME = /-theme\.el$/i;
const DECLARES_THEME = /^[ \t]{0,4}\((?:autothemer-)?deftheme\s+[^\s,]|^\(provide-theme\s/m;
/** Forms that may have a `defface` directly inside. */
const WRAPPERS = /^(progn|eval-and-compile|when|unless|if|with-no-warnings|with-eval-after-load)$/;
const DECLARATIONS = /^(defvar|defconst|defcustom|defun|defsubst|defmacro)$/;

/** The paths of the files that look like themes, in order. Nothing is evaluated. */
export function findThemes(files: ThemeFiles): string[] {
	const isTheme = ([path, text]: [string, string]): boolean =>
		THEME_NAME.test(path) || (isLispFile(path) && DECLARES_THEME.test(text));
	return [...files]
		.filter(isTheme)
		.map(([path]) => path)
		.sort((a, b) => Number(THEME_NAME.test(b)) - Number(THEME_NAME.test(a)) || (a < b ? -1 : 1));
}

function unwrap(form: Form): Form[] {
	return WRAPPERS.test(headOf(form.value) ?? '') ? formsOf(form).flatMap(unwrap) : [form];
}

function definitionsIn(files: ThemeFiles, path: string, text: string): FaceDefinition[] {
	const forms = readSource(text, path).forms.flatMap(unwrap);
	const session = runSession(files, path, ({ machine }) => {
		const macros = new Set<unknown>();
		for (const { value, span } of forms) {
			const [head, name] = itemsOf(value);
			const kind = headOf(value) ?? '';
			if (kind === 'defmacro' && text.slice(span.from, span.to).includes('(defface'))
				macros.add(name);
			if (kind === 'defface' || macros.has(head) || DECLARATIONS.test(kind))
				machine.attempt(span, () => machine.eval(value, LEXICAL));
		}
	});
	return [...session.faceDefinitions.values()].filter(({ span }) => span.file === path);
}

/**
 * The `defface` forms of all Lisp files. Only they and the declarations that they may need are
 * evaluated, so a package need not load; a face whose spec cannot be evaluated is left out.
 */
export function findFaceDefinitions(files: ThemeFiles): FaceDefinition[] {
	return [...files]
		.filter(([path, text]) => isLispFile(path) && text.length <= MAX_SOURCE)
		.filter(([, text]) => text.includes('(defface'))
		.flatMap(([path, text]) => definitionsIn(new Map([[path, text]]), path, text));
}

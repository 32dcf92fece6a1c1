// Work on file names as text. Nothing here looks at a file.
import { asString } from '../checks';
import type { Library } from '../objects';

export function directoryOf(path: string): string {
	return path.slice(0, path.lastIndexOf('/') + 1);
}

export function baseOf(path: string): string {
	return path.slice(path.lastIndexOf('/') + 1);
}

/** An absolute name without "." and "..", which cannot climb above "/". */
export function expandName(name: string, directory = '/'): string {
	const parts: string[] = [];
	for (const part of (name[0] === '/' ? name : `${directory}/${name}`).split('/')) {
		if (part === '..') parts.pop();
		else if (part !== '' && part !== '.') parts.push(part);
	}
	return `/${parts.join('/')}${parts.length > 0 && name.endsWith('/') ? '/' : ''}`;
}

function withoutExtension(path: string): string {
	const dot = baseOf(path).lastIndexOf('.');
	return dot > 0 ? directoryOf(path) + baseOf(path).slice(0, dot) : path;
}

export const fileNames: Library = {
	'file-name-directory': (_, path) => directoryOf(asString(path)) || null,
	'file-name-nondirectory': (_, path) => baseOf(asString(path)),
	'file-name-as-directory': (_, path) => (asString(path) || '.').replace(/\/?$/, '/'),
	'directory-file-name': (_, path) => asString(path).replace(/(.)\/$/, '$1'),
	'file-name-sans-extension': (_, path) => withoutExtension(asString(path)),
	'file-name-base': (_, path) => baseOf(withoutExtension(asString(path))),
	'file-name-extension': (_, path) =>
		asString(path).slice(withoutExtension(asString(path)).length + 1) || null,
	'file-name-concat': (_, ...parts) =>
		parts.filter(Boolean).map(asString).join('/').replaceAll('//', '/'),
	'file-equal-p': (_, a, b) => expandName(`${asString(a)}/`) === expandName(`${asString(b)}/`),
	'file-name-absolute-p': (_, name) => /^[/~]/.test(asString(name)),
	'abbreviate-file-name convert-standard-filename': (_, name) => asString(name),
	'expand-file-name file-truename locate-user-emacs-file': (_, name, directory = null) =>
		expandName(asString(name), asString(directory ?? '/'))
};

// Edits to the face specs of a theme.
import type { Face } from '../model';
import { specText } from '../templates';
import { propertiesOf, withProperty } from './plist';
import { insertBelow, itemsAt, replace, textAt, written, type Edit, type Source } from './text';

const OLD_NAMES: Record<string, string> = { ':weight': ':bold', ':slant': ':italic' };

/** The text of a setting's property list, if it is written as one that can be edited. */
export function plistOf({ files }: Source, face: Face): string | undefined {
	const text = face.form === 'simplified' && face.plistSpan && textAt(files, face.plistSpan);
	return text && propertiesOf(text) ? text : undefined;
}

/** Rewrites a setting's property list. */
export function changePlist(source: Source, face: Face, change: (plist: string) => string): Edit[] {
	const plist = written(plistOf(source, face), `The spec of ${face.name}`);
	return [replace(face.plistSpan!, change(plist))];
}

/** Sets an attribute, or removes it, along with an old name for it that would overrule it. */
export function withAttribute(plist: string, name: string, value?: string): string {
	const changed = withProperty(plist, name, value);
	return name in OLD_NAMES ? withProperty(changed, OLD_NAMES[name]) : changed;
}

/** Adds specs after the last one: in the theme's own file if it has any, and else in its family's. */
export function addSpecs(source: Source, specs: { face: string; plist: string }[]): Edit[] {
	const { files, path, theme } = source;
	if (theme.kind === 'plain') throw new Error('Convert this theme to a palette first.');
	if (specs.length === 0) return [];
	const places = theme.faces.flatMap(({ form, span }) => (form === 'simplified' && span) || []);
	const { file } = places.find((place) => place.file === path) ?? places.at(-1) ?? {};
	const last = places.filter((place) => place.file === file).sort((a, b) => b.from - a.from)[0];
	const forms = specs.map(specText);
	if (last) return [insertBelow(files, last, forms)];
	const list = written(theme.facesSpan, 'The list of faces');
	written(itemsAt(files, list).length === 0, 'The list of faces');
	return [replace(list, `(${forms.join('\n  ')})`)];
}

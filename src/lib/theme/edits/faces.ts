// Edits to the face specs of a theme.
import { printSymbol } from '../../lisp';
import type { Face } from '../model';
import { specText } from '../templates';
import { fullPlist, toFull, withQuote } from './full';
import { propertiesOf, withProperty } from './plist';
import { insertBelow, itemsAt, remove, replace, textAt, written } from './text';
import type { Edit, Place, Source } from './text';

const OLD_NAMES: Record<string, string> = { ':weight': ':bold', ':slant': ':italic' };

/**
 * A setting's property list in the syntax of a simplified spec, if it is written as one that can be
 * edited. Of a full spec, it is the one at the index `entry`.
 */
export function plistOf(source: Source, face: Face, entry: number): string | undefined {
	const text =
		face.form === 'custom'
			? fullPlist(source, face, entry)?.text
			: face.plistSpan && textAt(source.files, face.plistSpan);
	return text && propertiesOf(text) ? text : undefined;
}

/** Rewrites the property list that `plistOf` gives. */
export function changePlist(
	source: Source,
	face: Face,
	entry: number,
	change: (plist: string) => string
): Edit[] {
	const plist = change(written(plistOf(source, face, entry), `The spec of ${face.name}`));
	if (face.form === 'custom') return fullPlist(source, face, entry)!.write(plist);
	return [replace(face.plistSpan!, plist)];
}

/** Sets an attribute, or removes it, along with an old name for it that would overrule it. */
export function withAttribute(plist: string, name: string, value?: string): string {
	const changed = withProperty(plist, name, value);
	return name in OLD_NAMES ? withProperty(changed, OLD_NAMES[name]) : changed;
}

export function removeSpec({ files }: Source, { name, span }: Face): Edit[] {
	return [remove(files, withQuote(files, written(span, `The spec of ${name}`)))];
}

/** The spec that new ones follow: the last in the theme's own file, or else in its family's. */
export function lastSpec({ files, path, theme }: Source): Place | undefined {
	const places = theme.faces.flatMap(({ form, span }) => {
		if (!span || theme.kind !== 'plain') return (form === 'simplified' && span) || [];
		const quoted = withQuote(files, span);
		return quoted.from < span.from ? quoted : [];
	});
	const { file } = places.find((place) => place.file === path) ?? places.at(-1) ?? {};
	return places.filter((place) => place.file === file).sort((a, b) => b.from - a.from)[0];
}

/** Adds specs, whose property lists are in the syntax of a simplified spec. */
export function addSpecs(source: Source, specs: { face: string; plist: string }[]): Edit[] {
	const { files, theme } = source;
	if (specs.length === 0) return [];
	const last = lastSpec(source);
	if (theme.kind === 'plain') {
		const forms = specs.map(({ face, plist }) => `\`(${printSymbol(face)} ((t ${toFull(plist)})))`);
		return [insertBelow(files, written(last, 'The list of faces'), forms)];
	}
	const forms = specs.map(specText);
	if (last) return [insertBelow(files, last, forms)];
	const list = written(theme.facesSpan, 'The list of faces');
	written(itemsAt(files, list).length === 0, 'The list of faces');
	return [replace(list, `(${forms.join('\n  ')})`)];
}

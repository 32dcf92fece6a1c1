// Calls that are harmless or not according to their arguments.
import { nameOf, unquote, type Value } from '../../../lisp';
import { show } from '../../../lisp/eval';
import { BUILT_IN_FEATURES } from '../preloaded';
import type { Session } from '../session';
import type { Names } from './names';
import { DECLARES_VARIABLE, INERT_PROPERTY, SETS_VARIABLE } from './policy';
import { quotedName } from './syntax';

/** What a call of `name` in `file` does beyond defining a theme, if anything. */
export function effectOf(
	session: Session,
	names: Names,
	file: string,
	name: string,
	[first = null, second]: Value[]
): string | undefined {
	const target = quotedName(first);
	if (SETS_VARIABLE.has(name) && !(target && names.isHarmless(target)))
		return `It sets the variable ${target ?? show(first)}.`;
	if (DECLARES_VARIABLE.has(name) && second !== undefined) {
		const variable = nameOf(first) ?? '';
		names.declared.add(variable);
		if (!names.isOwn(variable) && !names.isHarmless(variable))
			return `It sets the variable ${variable}.`;
	}
	if (/^(function-)?put$/.test(name) && !INERT_PROPERTY.test(quotedName(second) ?? ''))
		return `It sets the property ${show(second ?? null)} of ${show(first)}.`;
	if (/^(require|require-theme|load-theme)$/.test(name)) {
		if (name === 'require' && second) return `It loads ${show(second)}.`;
		const feature = name === 'load-theme' ? `${target}-theme` : (target ?? '');
		const path = session.sources.find(feature, file) ?? '';
		if (!BUILT_IN_FEATURES.has(feature) && !session.loaded.has(path))
			return `It loads ${show(unquote(first))}, which is not one of the theme's files.`;
	}
	return undefined;
}

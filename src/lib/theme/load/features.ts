// `require` and `load`, among the opened files.
import { intern, Sym, type Value } from '../../lisp';
import { asName, asString, asText, expandName, type Forms, type Library } from '../../lisp/eval';
import type { Machine } from '../../lisp/eval';
import { BUILT_IN_FEATURES } from './preloaded';
import type { Session } from './session';
import { missing } from './sources';

function load(session: Session, name: string, isOptional: Value): boolean {
	const path = session.sources.find(name, session.topLevel.file);
	if (path !== undefined) session.load(path);
	else if (!isOptional) missing(name);
	return path !== undefined;
}

/** The obsolete `cl` has the names of `cl-lib` without their prefix, or with a star if they are taken. */
function defineOldNames({ functions }: Machine): void {
	for (const symbol of [...functions.keys()].filter(({ name }) => name.startsWith('cl-'))) {
		const bare = intern(symbol.name.slice('cl-'.length));
		const old = functions.has(bare) ? intern(`${bare.name}*`) : bare;
		if (!functions.has(old)) functions.set(old, symbol);
	}
}

function require(session: Session, feature: Value, file: Value, isOptional: Value): Value {
	if (asName(feature) === 'cl' && !session.features.has(feature)) defineOldNames(session.machine);
	if (session.features.has(feature) || BUILT_IN_FEATURES.has(asName(feature))) {
		session.features.add(feature);
		return feature;
	}
	const path = session.sources.find(asText(file ?? feature), session.topLevel.file);
	if (path !== undefined && !session.loaded.has(path)) session.load(path);
	if (path === undefined && !isOptional) {
		const message = `${asName(feature)}.el is required, but is not among the opened files. If it is part of the theme, open its folder.`;
		session.note('warning', message, session.machine.span);
	}
	return path === undefined ? null : feature;
}

export function featureLibrary(session: Session): Library {
	const { features, sources } = session;
	return {
		require: (_, feature, file = null, isOptional = null) =>
			require(session, feature, file, isOptional),
		'require-theme': (_, feature, isOptional = null) => require(session, feature, null, isOptional),
		'load load-file load-library': (_, name, isOptional = null) =>
			load(session, asString(name), isOptional),
		'load-theme': (_, name) => require(session, intern(`${asName(name)}-theme`), null, null),
		provide: (_, feature) => (features.add(feature), feature),
		featurep: (_, feature) => feature === intern('emacs') || features.has(feature),
		'locate-library locate-file'(_, name) {
			const path = sources.find(asString(name), session.topLevel.file);
			return path !== undefined && expandName(path);
		},
		'file-exists-p file-readable-p': (_, name) => sources.exists(asString(name)),
		'file-directory-p': (_, name) => sources.isDirectory(asString(name)),
		'eval-after-load': (m, feature, form) =>
			features.has(feature) &&
			m.call(intern(m.call(intern('functionp'), form) ? 'funcall' : 'eval'), form)
	};
}

export function featureForms(session: Session): Forms {
	return {
		// People also declare a theme in their init file, under `use-package autothemer`.
		'use-package'(m, args, scope) {
			const [name = null, ...rest] = m.items(args);
			if (!BUILT_IN_FEATURES.has(asName(name))) return null;
			let section = '';
			const body = rest.filter((form) => {
				if (form instanceof Sym && form.isKeyword) section = form.name;
				return /^:(preface|init|config)$/.test(section);
			});
			return m.progn(m.list(body), scope);
		},
		'with-eval-after-load'(m, args, scope) {
			const [feature = null, ...body] = m.items(args);
			return session.features.has(m.eval(feature, scope)) ? m.progn(m.list(body), scope) : null;
		}
	};
}

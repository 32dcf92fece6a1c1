// The part of custom.el and faces.el that declares themes and faces.
import { Cons, intern, nameOf, type Span, type Value } from '../../lisp';
import { asName, asSymbol, cadr, car, cddr, cdr, fail } from '../../lisp/eval';
import type { Forms, Library } from '../../lisp/eval';
import type { Face, Theme } from '../model';
import type { Session } from './session';
import { specsOf } from './specs';

const FACE_ALIAS = intern('face-alias');
const THEME_PROPERTIES = intern('theme-properties');
const RESERVED_THEMES = ['user', 'changed', 'nil'];

/** Declaring a theme again keeps its settings, as in Emacs. */
export function declareTheme(session: Session, name: Value, doc: Value, span?: Span): Theme {
	if (RESERVED_THEMES.includes(asName(name))) fail(`A theme cannot be named ${asName(name)}.`);
	session.machine.budget.cells(16);
	const old = session.themes.get(name);
	const theme: Theme = {
		name: asName(name),
		description: typeof doc === 'string' ? doc : (old?.description ?? null),
		kind: 'plain',
		displays: [],
		palette: [],
		faces: old?.faces ?? [],
		variables: old?.variables ?? [],
		span,
		callSpan: session.topLevel
	};
	session.themes.delete(name);
	session.themes.set(name, theme);
	return theme;
}

/** Undefined for the settings of the user, and for those of a theme in a file that is not loaded. */
function themeNamed(session: Session, name: Value): Theme | undefined {
	const theme = session.themes.get(name);
	if (theme || nameOf(name) === 'user') return theme;
	const path = session.sources.find(`${asName(name)}-theme`, session.path);
	if (path === undefined || session.loaded.has(path))
		fail(`No theme named ${asName(name)} has been declared.`);
	const message = `This is for another theme, ${asName(name)}. Emacs needs ${path} loaded first.`;
	session.note('warning', message, session.machine.span);
	return undefined;
}

export function addFace(
	session: Session,
	theme: Theme,
	face: Value,
	setting: Omit<Face, 'name' | 'shadowed'>
): void {
	const { variables, budget } = session.machine;
	budget.cells(4 + 4 * setting.specs.length);
	const name = asName(variables.property(face, FACE_ALIAS) ?? face);
	theme.faces.push({ name, shadowed: false, ...setting });
}

function spanOf(entry: Value): Span | undefined {
	return entry instanceof Cons ? entry.span : undefined;
}

function setFaces(session: Session, name: Value, entries: Value[]): void {
	const theme = themeNamed(session, name);
	if (!theme) return;
	for (const entry of entries) {
		const span = spanOf(entry);
		session.machine.attempt(span, () => {
			const specs = specsOf(session, cadr(entry));
			addFace(session, theme, car(entry), { form: 'custom', specs, uses: [], span });
		});
	}
}

function setVariables(session: Session, name: Value, entries: Value[]): void {
	const m = session.machine;
	const theme = themeNamed(session, name);
	// Within one call, the last entry for a variable replaces the others.
	for (const [variable, entry] of new Map(entries.map((entry) => [car(entry), entry]))) {
		m.attempt(spanOf(entry), () => {
			m.budget.cells(4);
			theme?.variables.push({
				name: variable === null ? 'nil' : m.variables.resolve(asSymbol(variable)).name,
				expression: session.datum(cadr(entry)),
				shadowed: false,
				span: spanOf(entry)
			});
		});
	}
}

function defineFace(session: Session, face: Value, spec: Value, span = session.topLevel): Value {
	if (!session.faceDefinitions.has(face))
		session.faceDefinitions.set(face, { name: asName(face), specs: specsOf(session, spec), span });
	return face;
}

export function customLibrary(session: Session): Library {
	return {
		'custom-declare-theme'(m, name, feature, doc = null, properties = null) {
			declareTheme(session, name, doc, m.span);
			m.variables.setProperty(name, intern('theme-feature'), feature);
			if (properties) m.variables.setProperty(name, THEME_PROPERTIES, properties);
		},
		'custom-make-theme-feature': (_, name) => intern(`${asName(name)}-theme`),
		'custom-theme-p': (_, name) => session.themes.has(name),
		'custom-theme-set-faces': (_, name, ...entries) => setFaces(session, name, entries),
		'custom-theme-set-variables': (_, name, ...entries) => setVariables(session, name, entries),
		'provide-theme'(_, name) {
			themeNamed(session, name);
			session.features.add(intern(`${asName(name)}-theme`));
		},
		'custom-declare-face': (m, face, spec) => defineFace(session, face, spec, m.span),
		'define-obsolete-face-alias': (m, old, face) => m.variables.setProperty(old, FACE_ALIAS, face)
	};
}

export function customForms(session: Session): Forms {
	return {
		deftheme(m, args, scope, form) {
			declareTheme(session, car(args), m.first(cdr(args), scope), form.span);
			if (cddr(args))
				m.variables.setProperty(car(args), THEME_PROPERTIES, m.list(m.each(cddr(args), scope)));
			return car(args);
		},
		defface: (m, args, scope, form) =>
			defineFace(session, car(args), m.first(cdr(args), scope), form.span)
	};
}

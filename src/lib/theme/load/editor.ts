// The Emacs around a theme: what it answers when asked, and the calls that only matter to it.
import { intern, nameOf, readOne, T, type Value } from '../../lisp';
import { definitionsOf, type Builtin, type Library, type Primitive } from '../../lisp/eval';
import { autothemerForms } from './autothemer';
import { autothemerColours } from './autothemer-colours';
import { buffers } from './buffers';
import { customForms, customLibrary } from './custom';
import { fromDatum } from './datum';
import { featureForms, featureLibrary } from './features';
import {
	BASIC_ATTRIBUTES,
	FACE_VARIABLES,
	PRELOADED_FACES,
	PRELOADED_VARIABLES
} from './preloaded';
import type { Session } from './session';

/** These change only how Emacs looks or what it says, and not what a theme defines. */
const COSMETIC = `set-face-attribute set-face-foreground set-face-background set-face-bold
	set-face-italic set-face-underline set-face-font set-face-inverse-video set-face-extend make-face
	copy-face face-spec-set face-spec-reset-face custom-set-faces custom-theme-reset-faces
	custom-theme-reset-variables custom-theme-recalc-face enable-theme disable-theme
	frame-set-background-mode set-background-color set-foreground-color set-cursor-color
	set-mouse-color define-fringe-bitmap set-fringe-bitmap-face tty-color-define
	force-mode-line-update redisplay make-obsolete make-obsolete-variable make-variable-buffer-local
	make-local-variable custom-add-to-group warn lwarn display-warning princ prin1 print terpri
	face-remap-add-relative face-spec-recalc set-face-bold-p set-face-underline-p set-frame-font
	set-fontset-font set-display-table-slot make-display-table make-glyph-code set-window-fringes
	fringe-mode window-divider-mode blink-cursor-mode custom-add-frequent-value`;

/** These matter to a running Emacs, but not to what a theme defines. */
export const PASSED_OVER = `add-hook remove-hook run-hooks run-hook-with-args advice-add advice-remove
	autoload custom-autoload custom-set-variables font-lock-add-keywords font-lock-remove-keywords
	set-frame-parameter modify-all-frames-parameters run-with-timer run-with-idle-timer run-at-time
	define-key global-set-key make-sparse-keymap register-definition-prefixes add-variable-watcher`;

/** As there is no buffer, environment, font or frame, these find nothing. */
const EMPTY_ANSWERS = `getenv buffer-file-name daemonp find-font font-family-list font-spec
	frame-list selected-frame called-interactively-p custom-theme-enabled-p derived-mode-p
	terminal-parameter get-buffer buffer-list window-list x-get-resource x-list-fonts executable-find
	face-font`;

/** Faces are not realised, so only the basic ones and the last entry of a `defface` have attributes. */
function attributeOf(session: Session, face: Value, name: string): Value | undefined {
	const basic = BASIC_ATTRIBUTES.get(`${nameOf(face)} ${name}`);
	if (basic !== undefined) return readOne(basic).value;
	if (nameOf(face) === 'default') return null;
	const spec = session.faceDefinitions.get(face)?.specs.at(-1);
	const attribute = spec?.attributes.find((attribute) => attribute.name === name);
	return attribute && fromDatum(attribute.value);
}

function editorLibrary(session: Session): Library {
	const byDisplay =
		(graphic: Value, terminal: Value): Primitive =>
		() => {
			session.askedDisplay = true;
			return session.isGraphic ? graphic : terminal;
		};
	return {
		[`${COSMETIC} ${PASSED_OVER} ${EMPTY_ANSWERS}`]: () => null,
		'display-graphic-p display-color-p': byDisplay(T, null),
		'window-system': byDisplay(intern('x'), null),
		'display-color-cells tty-display-color-cells': byDisplay(1 << 24, 0),
		'frame-parameter': (_, _frame, name) => nameOf(name) === 'background-mode' && intern('dark'),
		'char-displayable-p': () => T,
		facep: (_, face) =>
			session.faceDefinitions.has(face) || PRELOADED_FACES.includes(nameOf(face) ?? ''),
		'face-list': (m) =>
			m.list([...new Set([...PRELOADED_FACES.map(intern), ...session.faceDefinitions.keys()])]),
		'face-attribute': (_, face, name) =>
			attributeOf(session, face, nameOf(name) ?? '') ?? intern('unspecified'),
		'face-foreground': (_, face) => attributeOf(session, face, ':foreground'),
		'face-background': (_, face) => attributeOf(session, face, ':background')
	};
}

/** Gives the machine of a session all that a theme expects beyond the language. */
export function furnish(session: Session): void {
	const { functions, variables } = session.machine;
	const [bufferLibrary, bufferForms] = buffers(session);
	const definitions = definitionsOf(
		[customLibrary(session), featureLibrary(session), editorLibrary(session), bufferLibrary],
		[customForms(session), featureForms(session), autothemerForms(session), bufferForms]
	);
	for (const [name, definition] of [...definitions, ...autothemerColours])
		functions.set(name, definition);
	for (const name of ['custom-theme-set-faces', 'custom-theme-set-variables'])
		(definitions.get(intern(name)) as Builtin).isForgiving = true;
	for (const [names, text] of Object.entries(PRELOADED_VARIABLES))
		for (const name of names.split(/\s+/)) variables.define(name, readOne(text).value);
	for (const name of FACE_VARIABLES) variables.define(name, intern(name));
	variables.define('window-system', session.isGraphic ? intern('x') : null);
	variables.setProperty(
		intern('Buffer-menu-buffer'),
		intern('face-alias'),
		intern('buffer-menu-buffer')
	);
}

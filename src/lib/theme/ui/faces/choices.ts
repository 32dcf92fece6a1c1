// What the face editor offers for each attribute, as the Lisp of a simplified spec.

const symbols = (names: string): string[] => names.split(' ').map((name) => `'${name}`);
const SWITCH = ['t', 'nil'];

export const CHOICES: Record<string, string[]> = {
	':weight': symbols(
		'thin ultra-light light semi-light normal medium semi-bold bold extra-bold ultra-bold'
	),
	':slant': symbols('normal italic oblique reverse-italic reverse-oblique'),
	':width': symbols(
		'ultra-condensed condensed semi-condensed normal semi-expanded expanded ultra-expanded'
	),
	':inverse-video': SWITCH,
	':extend': SWITCH
};

export const LINE_STYLES: Record<string, string[]> = {
	':underline': symbols('line wave double-line dots dashes'),
	':box': symbols('released-button pressed-button flat-button')
};

/** A choice in plain words. */
export function choiceTitle(lisp: string): string {
	return lisp === 't' ? 'on' : lisp === 'nil' ? 'off' : lisp.replace(/^'/, '');
}

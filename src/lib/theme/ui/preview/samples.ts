// The buffers of the preview. In their text, `«face text»` puts text in a face, `«a+b text»` in
// two, and `:keyword` is short for `font-lock-keyword-face`. Marks nest, and may span lines.
import c from './samples/c.txt?raw';
import diff from './samples/diff.txt?raw';
import dired from './samples/dired.txt?raw';
import lisp from './samples/lisp.txt?raw';
import magit from './samples/magit.txt?raw';
import org from './samples/org.txt?raw';
import python from './samples/python.txt?raw';
import shell from './samples/shell.txt?raw';

/** Faces, the strongest first. */
export type Stack = string[];

export interface Line {
	runs: { text: string; stack: Stack }[];
	/** The faces of the line's end, which may extend to the edge of the window. */
	end: Stack;
}

export interface Sample {
	id: string;
	title: string;
	buffer: string;
	mode: string;
	numbered: boolean;
	lines: Line[];
	/** The index of the line with the cursor. */
	point: number;
	minibuffer: Line;
	/** Every face that its text is in. */
	faces: Set<string>;
}

function parse(markup: string): Line[] {
	const lines: Line[] = [{ runs: [], end: [] }];
	const open: Stack[] = [];
	for (const [token, faces] of markup.matchAll(/«(\S+) |»|\n|[^«»\n]+/g)) {
		const line = lines.at(-1)!;
		if (faces)
			open.unshift(faces.split('+').map((face) => face.replace(/^:(.*)/, 'font-lock-$1-face')));
		else if (token === '»') open.shift();
		else if (token !== '\n') line.runs.push({ text: token, stack: open.flat() });
		else {
			line.end = open.flat();
			lines.push({ runs: [], end: [] });
		}
	}
	return lines.at(-1)!.runs.length > 0 ? lines : lines.slice(0, -1);
}

const TABLE = [
	['Lisp', 'tide.el', 'ELisp/l Isearch', lisp, '«minibuffer-prompt I-search: »tide-port'],
	[
		'C',
		'ring.c',
		'C/*l Flymake',
		c,
		'«minibuffer-prompt Failing I-search: »ring_me«isearch-fail dian»'
	],
	['Python', 'tide.py', 'Python', python, '«minibuffer-prompt M-x »python-shell-send-region'],
	['Org', 'survey.org', 'Org', org, '«minibuffer-prompt Tags: »:field:'],
	['Diff', '*vc-diff*', 'Diff', diff, 'Type «help-key-binding C-c C-a» to apply the hunk'],
	['Magit', 'magit: tide', 'Magit', magit, '«minibuffer-prompt Checkout: »origin/main'],
	[
		'Dired',
		'tide',
		'Dired by name',
		dired,
		'«minibuffer-prompt Find file: »«file-name-shadow ~/tide/»/etc/hosts'
	],
	['Shell', '*shell*', 'Shell:run', shell, '«minibuffer-prompt Shell command: »make install']
];

function sampleOf([title, buffer, mode]: string[], lines: Line[], minibuffer: Line): Sample {
	const stacks = [...lines, minibuffer].flatMap(({ runs }) => runs.flatMap(({ stack }) => stack));
	const numbered = /\.(el|c|py)$/.test(buffer);
	if (numbered) stacks.push('line-number', 'line-number-current-line');
	return {
		...{ id: title.toLowerCase(), title, buffer, mode, lines, minibuffer, numbered },
		point: Math.max(
			0,
			lines.findIndex(({ runs }) => runs.some(({ stack }) => stack[0] === 'cursor'))
		),
		faces: new Set(stacks.map((face) => faceOf([face])))
	};
}

export const SAMPLES: Sample[] = TABLE.map((row) => sampleOf(row, parse(row[3]), parse(row[4])[0]));

const LISTED = 23;

/** What `list-faces-display` shows: a page of `names` that has `face` on it. */
export function listing(names: string[], face: string): Sample {
	const from = Math.floor(Math.max(0, names.indexOf(face)) / LISTED) * LISTED;
	const page = names.slice(from, from + LISTED);
	const width = Math.max(...page.map(({ length }) => length)) + 2;
	const lines = page.map((name) => ({
		runs: [
			{ text: name.padEnd(width), stack: [] },
			{ text: 'abcdefghijk ABCDEFG 0123', stack: [name] }
		],
		end: []
	}));
	return sampleOf(
		['List', '*Faces*', 'Help'],
		lines,
		parse('«minibuffer-prompt M-x »list-faces-display')[0]
	);
}

/** The face that a click on text in these faces is to edit. */
export function faceOf(stack: Stack): string {
	return stack[0]?.replace(/\.fg$/, '') ?? 'default';
}

/** The faces that are in view whatever the buffer. */
export const FRAME_FACES = [
	'default',
	'fringe',
	'mode-line',
	'mode-line-inactive',
	'mode-line-buffer-id'
];

/** Every face that the preview shows. */
export const SHOWN_FACES: ReadonlySet<string> = new Set([
	...FRAME_FACES,
	...SAMPLES.flatMap(({ faces }) => [...faces])
]);

// Cuts the text of a mail into what is shown differently: prose, quotes, patches, signatures.

export type DiffKind = 'file' | 'hunk' | 'added' | 'removed' | 'context';

export type Block =
	| { kind: 'text' | 'quote' | 'signature'; lines: string[] }
	| { kind: 'diff'; lines: string[]; kinds: DiffKind[] };

const FILE_LINE =
	/^(diff |index |Index: |={20}|--- |\+\+\+ |(old|new|new file|deleted file) mode |(dis)?similarity index |(rename|copy) (from|to) |Binary files |GIT binary patch)/;
const HUNK = /^@@ -\d+(?:,(\d+))? \+\d+(?:,(\d+))? @@/;

/** Matches text that holds a patch which git can apply. */
export const HAS_PATCH = /^diff --git |^--- .*\r?\n\+\+\+ .*\r?\n@@ -\d/m;

/** The kinds of the lines of the patch that starts at `from`; none if none does. */
function readDiff(lines: string[], from: number): DiffKind[] {
	const first = lines[from];
	const starts =
		/^diff --?\w/.test(first) ||
		HUNK.test(first) ||
		(/^--- /.test(first) && /^\+\+\+ /.test(lines[from + 1] ?? ''));
	const kinds: DiffKind[] = [];
	// The lines that the hunk still owes: without the counts, "-- " would be a removed line.
	let [old, fresh] = [0, 0];
	for (let at = from; starts && at < lines.length; at++) {
		const line = lines[at];
		const hunk = HUNK.exec(line);
		if (hunk) {
			[old, fresh] = [Number(hunk[1] ?? 1), Number(hunk[2] ?? 1)];
			kinds.push('hunk');
		} else if ((old > 0 || fresh > 0) && /^[-+ \u00a0]|^$/.test(line)) {
			if (line[0] !== '+') old--;
			if (line[0] !== '-') fresh--;
			kinds.push(line[0] === '+' ? 'added' : line[0] === '-' ? 'removed' : 'context');
		} else if (line.startsWith('\\ ')) kinds.push('context');
		else if (FILE_LINE.test(line)) {
			[old, fresh] = [0, 0];
			kinds.push('file');
		} else break;
	}
	return kinds;
}

export function toBlocks(text: string): Block[] {
	const lines = text.trimEnd().split('\n');
	const blocks: Block[] = [];
	let signed = false;
	let armoured = false;
	for (let at = 0; at < lines.length; at++) {
		const kinds = readDiff(lines, at);
		if (kinds.length > 0) {
			blocks.push({ kind: 'diff', lines: lines.slice(at, at + kinds.length), kinds });
			at += kinds.length - 1;
			signed = false;
			continue;
		}
		const line = lines[at];
		armoured ||= line === '-----BEGIN PGP SIGNATURE-----';
		signed = line === '-- ' || (signed && !line.startsWith('>'));
		const kind = armoured || signed ? 'signature' : line.startsWith('>') ? 'quote' : 'text';
		if (line === '-----END PGP SIGNATURE-----') armoured = false;
		const last = blocks.at(-1);
		if (last?.kind === kind) last.lines.push(line);
		else blocks.push({ kind, lines: [line] });
	}
	return blocks;
}

/** A line of prose that a mailer filled to about 72 columns: flush left, with no code's marks. */
const FILLED = /^(?=.{50,80}$)(?!.*(\t|[^.?!:] {2}|[{};]$))[\p{L}"'(`‘“]/u;
/** It goes on with a word, not with an item of a list, a field or a path. */
const GOES_ON = /^(?![\w-]+: |\w[.)] )[("'`‘“]?\p{L}[^\s/]*(?=\s|$)/u;
const NARROWEST_FILL = 66;

/** Joins the lines of filled paragraphs, for a screen that would break each of them again. */
export function unfill(lines: string[]): string {
	return lines
		.map((line, i) => {
			const word = FILLED.test(line) && GOES_ON.exec(lines[i + 1] ?? '')?.[0];
			return line + (word && line.length + word.length >= NARROWEST_FILL ? ' ' : '\n');
		})
		.join('');
}

/** Neighbouring lines of one kind, joined, so that a long patch needs few elements. */
export function diffRuns(lines: string[], kinds: DiffKind[]): { kind: DiffKind; text: string }[] {
	const runs: { kind: DiffKind; text: string }[] = [];
	lines.forEach((line, i) => {
		if (i === 0 || kinds[i] !== kinds[i - 1]) runs.push({ kind: kinds[i], text: '' });
		runs[runs.length - 1].text += `${line}\n`;
	});
	return runs;
}

import type { Span } from '../../../lisp';
import type { Definitions } from '../../../lisp/eval';
import type { LoadedTheme, Risk, ThemeFiles } from '../../model';
import { fromDatum } from '../datum';
import { MAX_DIAGNOSTICS } from '../session';
import { readSource, startOf } from '../sources';
import { runSession } from '../theme';
import { Auditor } from './auditor';

/** Comments that make Emacs run code, or read the file otherwise than it is read here. */
const DIRECTIVES: [RegExp, string][] = [
	// Many themes turn on rainbow-mode in this way, for those who edit them.
	[
		/^;(?:[; \t]{0,40}|.{0,200}?-\*-.{0,200}?)eval:(?! \(when \((fboundp|require) 'rainbow-mode[ nilt]*\) \(rainbow-mode[ +1]*\)\)\s*$)/m,
		'Its file variables run code when the file is visited.'
	],
	[/read-symbol-shorthands\s*:/i, 'Its shorthands make names stand for other names.'],
	[/\bcoding\s*:\s*(?:utf-7|utf-16|ibm|ebcdic|hz|iso-2022)/i, 'Emacs decodes it to other text.'],
	[/^;;;###[\w-]*autoload[ \t]*\((?!autoload )/m, 'Code in this comment runs once it is installed.']
];

function spanAt(file: string, text: string, from: number, length: number): Span {
	return { file, from, to: from + length, line: text.slice(0, from).split('\n').length };
}

/**
 * The places where Emacs would, or on another machine could, do more than define a theme. It errs
 * towards pointing out too much, and is an aid to reading the source, not a proof of safety.
 */
export function auditTheme(files: ThemeFiles, { path, theme }: LoadedTheme): Risk[] {
	const risks = new Map<string, Risk>();
	const flag = (message: string, span: Span): void => {
		const key = `${span.file} ${span.line} ${message}`;
		if (risks.size < MAX_DIAGNOSTICS && !risks.has(key)) risks.set(key, { message, span });
	};
	let isComplete = false;
	runSession(files, path, (session) => {
		const known: Definitions = new Map(session.machine.functions);
		session.load(path);
		const auditor = new Auditor(session, known, flag);
		for (const [file, forms] of [...session.loaded].reverse()) {
			const text = files.get(file)!;
			for (const [pattern, message] of DIRECTIVES) {
				const match = pattern.exec(text);
				if (match) flag(message, spanAt(file, text, match.index, match[0].length));
			}
			for (const { span } of readSource(text, file).errors)
				flag('This cannot be read here, so what Emacs would run is unknown.', span);
			for (const { value, span } of forms) auditor.topLevel(value, span);
		}
		for (const { name, expression, span = startOf(path) } of theme?.variables ?? [])
			auditor.setting(name, fromDatum(expression), span);
		isComplete = true;
	});
	if (!isComplete) flag('It is too large or too involved to be checked in full.', startOf(path));
	return [...risks.values()];
}

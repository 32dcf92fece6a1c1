// What Emacs's package conventions ask for around a theme.
import { printString, printSymbol } from '../../lisp';
import type { Theme } from '../model';

const FIELD = /^;+\s*([\w-]+)\s*:\s*(.*)/;
/** A comment that Emacs would act on. */
const DIRECTIVE = /###|-\*-|Local Variables:/i;

/** Text that is safe in one line of a comment. */
export function commentText(text: string): string {
	return text
		.replace(/[\p{Cc}\s]+/gu, ' ')
		.replace(new RegExp(DIRECTIVE, 'gi'), ' ')
		.trim();
}

/** The value of a header such as `;; URL: …` in the theme's file. */
export function headerField(theme: Theme, name: RegExp): string | undefined {
	const fields = (theme.header ?? []).map((line) => FIELD.exec(line));
	return fields.find((field) => field && name.test(field[1]))?.[2];
}

/** The original's header without its title and its requirements, so that its credits stay. */
function keptHeader({ header = [] }: Theme): string[] {
	let open = 0;
	return header.filter((line, i) => {
		if (open <= 0 && !/^;+\s*Package-Requires\s*:/i.test(line))
			return !DIRECTIVE.test(line) && !(i === 0 && /\.el\s+--/.test(line));
		open += line.split('(').length - line.split(')').length;
		return false;
	});
}

export function docstring({ name, description }: Theme): string {
	return printString(description ?? `The ${name} theme.`, true);
}

/** A whole `NAME-theme.el` around `forms`. */
export function themeFile(theme: Theme, requires: string, forms: string[]): string {
	const file = commentText(`${theme.name}-theme.el`);
	const about = commentText(theme.description ?? '') || commentText(`The ${theme.name} theme.`);
	const summary = about.replace(/\.( .*)?$/, '').replace(/^(?=.{61})(.{1,60}) .*/, '$1');
	const kept = keptHeader(theme);
	const split = kept.findIndex((line) => /^;+\s*Commentary:/i.test(line));
	const credits = (split < 0 ? kept : kept.slice(0, split)).join('\n').trim();
	const gap = FIELD.test(credits.split('\n').at(-1)!) ? '\n' : '\n\n';
	const fields = [
		...(headerField(theme, /^(package-)?version$/i) ? [] : [';; Version: 1.0']),
		...(headerField(theme, /^keywords$/i) ? [] : [';; Keywords: faces']),
		`;; Package-Requires: (${requires})`
	];
	const parts = [
		`;;; ${file} --- ${summary} -*- lexical-binding: t -*-`,
		(credits + gap + fields.join('\n')).trim(),
		split < 0 ? `;;; Commentary:\n\n;; ${about}` : kept.slice(split).join('\n').trim(),
		';;; Code:',
		...forms,
		`;;;###autoload
(when load-file-name
  (add-to-list 'custom-theme-load-path (file-name-directory load-file-name)))`,
		`(provide-theme '${printSymbol(theme.name)})`,
		`;;; ${file} ends here\n`
	];
	return parts.filter(Boolean).join('\n\n');
}

// Syntax colours by file name. Each mode loads when a file needs it.
import { StreamLanguage, type StreamParser } from '@codemirror/language';
import type { Extension } from '@codemirror/state';

type Mode = StreamParser<unknown>;

/** Dims times and keys, and leaves the levels to the highlight rules. */
const log: Mode = {
	token(stream) {
		if (stream.match(/^\[?(\d{4}-\d\d-\d\d[T ]?)?\d\d:\d\d:\d\d([.,]\d+)?(Z|[+-]\d\d:?\d\d)?\]?/)) {
			return 'comment';
		}
		if (stream.match(/^[A-Za-z_][\w.-]*=/)) return 'comment';
		if (stream.match(/^"[^"]*"/)) return 'propertyName';
		if (!stream.match(/^[\w./-]+/)) stream.next();
		return null;
	}
};

const COLUMN_STYLES = [null, 'propertyName', 'string', 'number', 'keyword'];

/** Colours columns in turn. Each line starts afresh, as the view may start anywhere. */
const columns = (separator: string): StreamParser<{ column: number }> => ({
	startState: () => ({ column: 0 }),
	token(stream, state) {
		if (stream.sol()) state.column = 0;
		if (stream.eat(separator)) return (state.column++, 'comment');
		if (!stream.match(/^"([^"]|"")*"/) && !stream.skipTo(separator)) stream.skipToEnd();
		return COLUMN_STYLES[state.column % COLUMN_STYLES.length];
	}
});

const MODES: [RegExp, () => Promise<Mode>][] = [
	[/\.(log|out)(\.\d+)?$|^(syslog|messages)/, async () => log],
	[/\.csv$/, async () => columns(',') as Mode],
	[/\.tsv$/, async () => columns('\t') as Mode],
	[
		/\.(nd|geo)?jsonl?$/,
		async () => (await import('@codemirror/legacy-modes/mode/javascript')).json
	],
	[
		/\.[cm]?[jt]s$/,
		async () => (await import('@codemirror/legacy-modes/mode/javascript')).typescript
	],
	[/\.(xml|html?|svg|osm)$/, async () => (await import('@codemirror/legacy-modes/mode/xml')).xml],
	[/\.ya?ml$/, async () => (await import('@codemirror/legacy-modes/mode/yaml')).yaml],
	[/\.sql$/, async () => (await import('@codemirror/legacy-modes/mode/sql')).standardSQL],
	[/\.(diff|patch)$/, async () => (await import('@codemirror/legacy-modes/mode/diff')).diff],
	[
		/\.(sh|bash|envrc|env)$/,
		async () => (await import('@codemirror/legacy-modes/mode/shell')).shell
	],
	[
		/\.(eld?|lisp|scm)$/,
		async () => (await import('@codemirror/legacy-modes/mode/commonlisp')).commonLisp
	],
	[/\.(c|h|cc|cpp|java)$/, async () => (await import('@codemirror/legacy-modes/mode/clike')).cpp],
	[/\.py$/, async () => (await import('@codemirror/legacy-modes/mode/python')).python],
	[/\.(ini|conf|cfg|toml)$/, async () => (await import('@codemirror/legacy-modes/mode/toml')).toml]
];

export async function languageFor(name: string): Promise<Extension> {
	const load = MODES.find(([pattern]) => pattern.test(name.toLowerCase()))?.[1];
	return load ? StreamLanguage.define(await load()) : [];
}

import type { Marks, Row } from './table';

const isoTime = (seconds: number): string =>
	seconds ? new Date(seconds * 1000).toISOString().replace('.000', '') : '';

const COLUMNS: Record<string, (row: Row, marks?: Marks) => string | number> = {
	id: ({ bug }) => bug.id,
	state: ({ state }) => state,
	severity: ({ bug }) => bug.severity,
	package: ({ bug }) => bug.packages.join(' '),
	subject: ({ bug }) => bug.subject,
	tags: ({ bug }) => bug.tags.join(' '),
	submitter: ({ bug }) => bug.submitter,
	owner: ({ bug }) => bug.owner,
	created: ({ bug }) => isoTime(bug.created),
	modified: ({ bug }) => isoTime(bug.modified),
	merged: ({ bug }) => bug.merged.join(' '),
	starred: (_, marks) => (marks?.starred ? 'yes' : ''),
	local_tags: (_, marks) => marks?.tags.join(' ') ?? ''
};

/** An apostrophe keeps a spreadsheet from running what looks like a formula. */
function cell(value: string | number): string {
	const text = String(value).replace(/^(?=\s*[=+\-@＝＋－＠]|[\t\r\n])/, "'");
	return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** RFC 4180, with the byte-order mark by which spreadsheets know UTF-8. */
export function toCsv(rows: Row[], marks: Map<number, Marks>): string {
	const records = rows.map((row) =>
		Object.values(COLUMNS).map((column) => cell(column(row, marks.get(row.bug.id))))
	);
	return `\ufeff${[Object.keys(COLUMNS), ...records].map((cells) => `${cells.join(',')}\r\n`).join('')}`;
}

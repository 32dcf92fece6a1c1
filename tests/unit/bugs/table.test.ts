import { expect, test } from 'vitest';
import { toBug, toBugs } from '../../../src/lib/bugs/bug';
import { toCsv } from '../../../src/lib/bugs/csv';
import { decodeReply } from '../../../src/lib/bugs/soap';
import { countBy, foldRows, narrowRows, sortRows, toRow } from '../../../src/lib/bugs/table';
import { wire } from '../../support/debbugs/wire';

const ROWS = toBugs(decodeReply(wire('get_status-many.response.xml'))).map((bug) => toRow(bug));
const MARKS = new Map([[1005, { starred: true, tags: ['later'], read: false }]]);
const ids = (rows) => rows.map(({ bug }) => bug.id);

test.each([
	['FLICKER -third', [1009, 1010]],
	['größe', [1004]],
	['package:quill-doc', [1008, 1012]],
	['package:quill severity:normal', [1013, 1016]],
	['status:done', [1011, 1014]],
	['#1003', [1003]],
	['local:starred', [1005]],
	['later', [1005]],
	['(', []]
])('narrowing to %s', (narrow, wanted) => {
	expect(ids(narrowRows(ROWS, { narrow }, MARKS))).toEqual(wanted);
});

test('hiding done bugs hides archived ones too', () => {
	const shown = ids(narrowRows(ROWS, { narrow: '', hideDone: true }, MARKS));
	expect(ids(ROWS).filter((id) => !shown.includes(id))).toEqual([1011, 1012, 1014]);
});

test('severities sort by rank, unknown ones last, and equal ones newest first', () => {
	const sorted = ids(sortRows([toRow(toBug(1, { severity: 'odd' })), ...ROWS], 'severity', false));
	expect([...sorted.slice(0, 5), ...sorted.slice(-2)]).toEqual([
		1001, 1002, 1003, 1011, 1004, 1007, 1
	]);
});

test('merged bugs fold into the oldest that is shown', () => {
	const folds = (rows, fold) =>
		foldRows(rows, fold).flatMap(({ row, folded }) =>
			row.bug.merged.length > 0 ? [[row.bug.id, ...folded]] : []
		);
	expect(folds(ROWS, true)).toEqual([[1009, 1010, 1015]]);
	expect(folds(ROWS.slice(9), true)).toEqual([[1010, 1015]]);
	expect(folds(ROWS, false)).toEqual([[1009], [1010], [1015]]);
});

test('bugs are counted by age', () => {
	const rows = [1, 2, 20, 4000].map((days) =>
		toRow(toBug(1, { date: `${Date.now() / 1000 - days * 86_400}` }))
	);
	expect(Object.fromEntries(countBy(rows, ['week', 'month', 'year'], ({ age }) => age))).toEqual({
		week: 2,
		month: 1,
		year: 0,
		older: 1
	});
});

test.each([
	['=1+1', "'=1+1"],
	[' @SUM(A1)', "' @SUM(A1)"],
	['-Q crashes', "'-Q crashes"],
	['a "b",\nc', '"a ""b"",\nc"']
])('the title %j is text in a CSV', (subject, cell) => {
	expect(toCsv([toRow(toBug(1005, { subject, date: '86400' }))], MARKS).split('\r\n')[1]).toBe(
		`1005,open,normal,,${cell},,,,1970-01-02T00:00:00Z,1970-01-02T00:00:00Z,,yes,later`
	);
});

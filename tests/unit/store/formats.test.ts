// Samples of each released format. They never change, and every later release opens them.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readBackup } from '../../../src/lib/store/backup';
import { recentRecords } from '../../../src/lib/ui/records';
import { markRecords, preferenceRecords } from '../../../src/lib/view/ui/records';

test('a backup of format 1 opens, and so do its records', () => {
	const records = readBackup(readFileSync('tests/formats/backup/v1.json', 'utf8'), 'v1.json');
	const find = (prefix: string) => records.find(([key]) => key.startsWith(prefix))![1];
	expect(preferenceRecords.open(find('view.settings/'))).toMatchObject({
		wrap: true,
		batchSize: 2 ** 19,
		history: ['needle'],
		rules: { length: 5 }
	});
	expect(markRecords.open(find('view.marks/'))).toEqual([{ offset: 4, label: 'two needle' }]);
	expect(recentRecords.open(find('recent/'))).toMatchObject({
		tool: 'view',
		entry: { kind: 'file', name: 'a.log' }
	});
});

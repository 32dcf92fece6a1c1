import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readBackup } from '../../../src/lib/store/backup';
import { stack } from '../../../src/lib/view/edit';
import { openRecipe } from '../../../src/lib/view/recipe';
import { draftRecords, originalRecords } from '../../../src/lib/view/ui/file/records';
import { rootOf, streamed } from './edit-support';

// The records hold typed arrays, so the sample is a backup of them.
const sample = readFileSync('tests/formats/view/draft-1.json', 'utf8');
const [[, draft], [, original]] = readBackup(sample, 'draft-1.json');

test('a draft of version 1 gives its text: an edit over a Replace all', async () => {
	const recipe = stack(
		rootOf(originalRecords.open(original).bytes),
		draftRecords.open(draft).layers
	);
	expect(String(await streamed(openRecipe(recipe)))).toBe('née <1>\r\nplain\r\n<22>\r\n');
});

test('a draft with a layer of an unknown kind counts as damaged', () => {
	const data = { ...draft.data, layers: [{ kind: 'sorted' }] };
	expect(draftRecords.open({ ...draft, data })).toBeUndefined();
});

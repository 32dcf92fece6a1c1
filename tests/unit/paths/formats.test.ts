import { expect, test } from 'vitest';
import { draftRecords, namedRecords } from '../../../src/lib/paths/ui/records';
import sample from '../../formats/paths/named-1.json';

test('a stored path of version 1 opens, named or as a draft', () => {
	expect(namedRecords.open(sample)).toEqual(sample.data);
	expect(draftRecords.open(sample)).toEqual(sample.data);
});

test('a path whose member has no folder counts as damaged', () => {
	expect(namedRecords.open({ ...sample, data: { ...sample.data, folders: [] } })).toBeUndefined();
});

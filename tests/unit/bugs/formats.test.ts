import { expect, test } from 'vitest';
import * as records from '../../../src/lib/bugs/ui/records';
import samples from '../../formats/bugs/records-1.json';

test.each(Object.entries(records))('%s opens its sample of version 1', (name, collection) => {
	expect(collection.open(samples[name])).toMatchObject(samples[name].data);
});

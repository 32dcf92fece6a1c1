import * as v from 'valibot';
import { Collection, StoredEntry } from '../store';

const Recent = v.object({ entry: StoredEntry, tool: v.string(), opened: v.number() });
export type Recent = v.InferOutput<typeof Recent>;

/** Files and folders opened lately, one record each. `tool` is empty for the home page. */
export const recentRecords = new Collection({ name: 'recent', schema: Recent });

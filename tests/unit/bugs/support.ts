import { afterAll, beforeEach } from 'vitest';
import { Client } from '../../../src/lib/bugs/client';
import { parsePort } from '../../../src/lib/bugs/ports';
import { Transport, type TransportOptions } from '../../../src/lib/bugs/transport';
import { startTracker, type FakeTracker } from '../../support/debbugs/server';

/** A loopback tracker for this file, which each test finds as new. */
export async function useTracker(): Promise<FakeTracker> {
	const tracker = await startTracker();
	beforeEach(() => void tracker.reset());
	afterAll(() => tracker.stop());
	return tracker;
}

export function clientOf({ cgi }: FakeTracker, options: TransportOptions = {}): Client {
	return new Client(new Transport(parsePort(`own=${cgi}`), { backOffMs: 1, ...options }));
}

export const ascending = (ids: (number | string)[]): number[] =>
	ids.map(Number).sort((a, b) => a - b);

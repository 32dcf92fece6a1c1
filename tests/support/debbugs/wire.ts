// The exchanges that were recorded from a real Debbugs server which held invented bugs.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../../scripts/shell.js';
import { decodeValue, openEnvelope, type Value } from '../../../src/lib/bugs/soap';

export const WIRE = join(ROOT, 'tests/fixtures/bugs/wire');

export interface Sample {
	name: string;
	url: string;
	status: number;
	contentType: string;
	request?: string;
	response?: string;
	expected?: string;
}

export const wire = (file: string): Buffer => readFileSync(join(WIRE, file));
export const expected = (name: string) => JSON.parse(String(wire(`${name}.expected.json`)));
export const SAMPLES: Sample[] = JSON.parse(String(wire('index.json'))).samples;

export interface Call {
	operation: string;
	args: Value[];
}

/** A SOAP request, with its arguments taken out of their array. */
export function readCall(body: Uint8Array): Call {
	const { name, children } = openEnvelope(body);
	const args = children.map(decodeValue);
	return { operation: name, args: args.length === 1 ? args.flat() : args };
}

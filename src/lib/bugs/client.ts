// The operations of a Debbugs server, one method each.
import { numbersOf, toBugs, type Bug } from './bug';
import { toBinary } from '../files/bytes';
import { cutOff, failedWith, malformed, TrackerError } from './errors';
import { decodeReply, dictionaryOf, encodeRequest, listOf, SoapFault, textOf } from './soap';
import type { Argument, Operation, Value } from './soap';
import type { Transport } from './transport';

/** The most statuses or search hits that are asked for at once. */
export const CHUNK_SIZE = 500;

export interface LogEntry {
	number: number;
	/** Raw, as it was received. */
	header: string;
	/** The first text part, decoded. */
	body: string;
}

/** What the page needs of a tracker. */
export interface Tracker {
	/** Sends the pairs as they are. `findBugs` knows which may go together. */
	getBugs(pairs: [keyword: string, value: string][], signal?: AbortSignal): Promise<number[]>;
	/** For at most CHUNK_SIZE numbers. Unknown ones are left out. */
	getStatus(ids: number[], signal?: AbortSignal): Promise<Bug[]>;
	/** The highest numbers, whether or not their bugs exist. */
	newestBugs(count: number, signal?: AbortSignal): Promise<number[]>;
	getUsertag(user: string, signal?: AbortSignal): Promise<Map<string, number[]>>;
	/** One page of a full-text search: the bug of each message that matches. */
	search(phrase: string, packages: string[], skip: number, signal?: AbortSignal): Promise<number[]>;
	getBugLog(id: number, signal?: AbortSignal): Promise<LogEntry[]>;
	/** As a binary string. */
	getMbox(id: number, signal?: AbortSignal): Promise<string>;
}

export function noSuchBug(id: number): TrackerError {
	return new TrackerError('not-found', `Bug ${id} was not found on this tracker (404).`);
}

export function noSearch(): Error {
	return new Error('This tracker has no full-text search. Use package:NAME with subject:WORD.');
}

function readMbox(bytes: Uint8Array): string {
	const mbox = toBinary(bytes);
	if (mbox === '') throw cutOff();
	if (!/^\s*(From |[\w-]+:)/.test(mbox)) throw malformed('it is not an mbox');
	return mbox;
}

/** A hit is a list of `[name, value]` pairs. */
function bugOfHit(hit: Value): number {
	const pair = listOf(hit).find((pair) => listOf(pair)[0] === 'id');
	const [id] = numbersOf(pair ? listOf(pair)[1] : dictionaryOf(hit).id);
	if (!id) throw malformed('a search hit has no bug number');
	return id;
}

export class Client implements Tracker {
	readonly #transport: Transport;

	constructor(transport: Transport) {
		this.#transport = transport;
	}

	#call(operation: Operation, args: Argument[], signal?: AbortSignal): Promise<Value> {
		return this.#transport.request('soap.cgi', encodeRequest(operation, args), decodeReply, signal);
	}

	async getBugs(pairs: [string, string][], signal?: AbortSignal): Promise<number[]> {
		return numbersOf(await this.#call('get_bugs', [pairs.flat()], signal));
	}

	async getStatus(ids: number[], signal?: AbortSignal): Promise<Bug[]> {
		return toBugs(await this.#call('get_status', [ids], signal));
	}

	async newestBugs(count: number, signal?: AbortSignal): Promise<number[]> {
		return numbersOf(await this.#call('newest_bugs', [count], signal));
	}

	async getUsertag(user: string, signal?: AbortSignal): Promise<Map<string, number[]>> {
		const tags = dictionaryOf(await this.#call('get_usertag', [user], signal));
		return new Map(Object.entries(tags).map(([tag, ids]) => [tag, numbersOf(ids)]));
	}

	async search(
		phrase: string,
		packages: string[],
		skip: number,
		signal?: AbortSignal
	): Promise<number[]> {
		const conditions = [['phrase', phrase, 'skip', `${skip}`, 'max', `${CHUNK_SIZE}`]];
		if (packages.length === 1) conditions.push(['package', packages[0], 'operator', 'ISTRINC']);
		try {
			return listOf(await this.#call('search_est', [conditions], signal)).map(bugOfHit);
		} catch (error) {
			throw error instanceof SoapFault && error.code.endsWith('Client') ? noSearch() : error;
		}
	}

	async getBugLog(id: number, signal?: AbortSignal): Promise<LogEntry[]> {
		return listOf(await this.#call('get_bug_log', [id], signal)).map((entry) => {
			const { msg_num, header, body } = dictionaryOf(entry);
			return { number: Number(textOf(msg_num)), header: textOf(header), body: textOf(body) };
		});
	}

	async getMbox(id: number, signal?: AbortSignal): Promise<string> {
		const path = `bugreport.cgi?bug=${id}&mbox=yes`;
		try {
			return await this.#transport.request(path, undefined, readMbox, signal);
		} catch (error) {
			throw failedWith(error, 'not-found') ? noSuchBug(id) : error;
		}
	}
}

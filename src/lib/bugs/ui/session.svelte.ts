import { goto } from '$app/navigation';
import { untilAborted } from '../../files/abort';
import type { Entry } from '../../files/types';
import { Activity } from '../../ui/activity.svelte';
import { BUG_NUMBER, type Bug } from '../bug';
import { noSearch } from '../client';
import { newDraft, replyDraft, type Draft } from '../mail/compose';
import type { Message } from '../mail/message';
import { EXAMPLE_PORT, portName, portTitle, PUBLIC_PORTS, type Port } from '../ports';
import { formatQuery, linkOf, parseQuery, queryOfLink, termsOf, type Query } from '../query';
import type { View } from '../table';
import { Connection } from './connection.svelte';
import { Listing } from './listing.svelte';
import { Notes } from './notes.svelte';
import { Reading } from './reading.svelte';

/** What the user has set that is not in the URL. */
export interface Unsent {
	line: string;
	view: View;
}

/** The page's state. The URL leads: actions change it, and `follow` does what it says. */
export class Session {
	readonly activity = new Activity();
	readonly connection = new Connection((seconds) => {
		this.activity.status = `Trying again in ${Math.ceil(seconds)} s…`;
	});
	readonly notes = new Notes();
	readonly listing = new Listing(this.notes);
	readonly reading = new Reading();
	port = $state.raw<Port>(PUBLIC_PORTS[0]);
	/** The query of the URL. */
	query = $state.raw<Query>({});
	/** The query line, as typed. */
	line = $state('');
	dialog = $state<'settings' | 'save' | 'tag' | 'go'>();
	draft = $state.raw<Draft>();
	/** The link of the query that ran last. */
	#ran = '';
	#searches = 0;
	#visits = 0;
	#restored: Unsent | undefined;

	get me(): string {
		return this.connection.settings.value.me;
	}

	get hasQuery(): boolean {
		return termsOf(this.query).length > 0;
	}

	/** The bug that is open, or that the open file is about. */
	get openId(): number | undefined {
		return this.reading.opened?.id ?? this.reading.opened?.thread?.bug;
	}

	/** What a command acts on: the marked bugs, or else the open one, or else the cursor's. */
	get targets(): number[] {
		const one = this.openId ?? this.listing.current?.id;
		return this.listing.marked.size > 0 ? [...this.listing.marked] : one ? [one] : [];
	}

	known(id: number): Bug | undefined {
		const open = this.reading.opened?.bug;
		return open?.id === id ? open : this.listing.byId.get(id);
	}

	linkTo(bug?: number): string {
		return linkOf(this.port.name, this.query, bug);
	}

	capture(): Unsent {
		return { line: this.line, view: { ...this.listing.view } };
	}

	/** Takes effect after a reload. Within a visit, going back shows what the link says. */
	restore(unsent: Unsent): void {
		if (!this.#ran) this.#restored = unsent;
	}

	/** Does what a link says, as far as it differs from what is shown. */
	async follow(params: URLSearchParams): Promise<void> {
		const { activity, connection, listing, reading } = this;
		const visit = ++this.#visits;
		const numbers = params
			.getAll('bug')
			.map((text) => text.trim().replace(/^#/, ''))
			.filter(Boolean);
		const query = queryOfLink(params);
		const wrong = numbers.find((text) => !BUG_NUMBER.test(text));
		if (wrong) throw new Error(`"${wrong}" is no bug number.`);
		if (numbers.length > 1) query.bugs = [...new Set([...(query.bugs ?? []), ...numbers])];
		const bug = numbers.length === 1 ? Number(numbers[0]) : undefined;
		const asked = termsOf(query).length > 0 || bug !== undefined;

		const named = portName(params.get('port') ?? '');
		const preparing = connection.prepare(asked && named !== EXAMPLE_PORT.name);
		if (!asked || activity.busy || this.#ran) await preparing;
		else if (!(await activity.run('Connecting…', ({ signal }) => untilAborted(preparing, signal))))
			return;
		// A link without a port means the same to everyone.
		const usual = connection.ports.find(
			({ name }) => !asked && name === connection.settings.value.port
		);
		const port = named ? connection.port(named) : (usual ?? connection.ports[0]);
		await this.notes.load(port.name);
		if (visit !== this.#visits) return;

		if (port.name !== this.port.name) {
			listing.clear();
			if (reading.opened?.id) reading.close();
		}
		const link = linkOf(port.name, query);
		if (formatQuery(query) !== formatQuery(this.query)) this.line = formatQuery(query);
		[this.port, this.query] = [port, query];
		if (!bug && reading.opened?.id) reading.close();
		if (link !== this.#ran) {
			// A file may have been dropped while the page was starting.
			const dropped = !this.#ran && activity.busy;
			this.#ran = link;
			if (link !== listing.shown?.link) [listing.cursor, listing.view.narrow] = [undefined, ''];
			Object.assign(listing.view, this.#restored?.view);
			[this.line, this.#restored] = [this.#restored?.line ?? this.line, undefined];
			if (this.hasQuery) void this.#search();
			else if (!reading.opened?.fileName && !dropped) this.#reset();
		}
		if (bug && (bug !== reading.opened?.id || reading.opened.failed)) await this.#read(bug);
	}

	#reset(): void {
		this.activity.cancel();
		this.activity.status = this.activity.error = '';
		this.listing.clear();
	}

	async #search(): Promise<void> {
		const { port, query } = this;
		this.#searches++;
		await this.activity.run(`Asking ${portTitle(port)}…`, async (job) => {
			if (query.text && port.flavour === 'debian') throw noSearch();
			return this.listing.load(port, query, await this.connection.tracker(port), this.me, job);
		});
		this.#searches--;
	}

	async #read(id: number): Promise<void> {
		const { port, activity, reading, listing } = this;
		const read = async (signal?: AbortSignal): Promise<string> => {
			const tracker = await this.connection.tracker(port);
			try {
				return await reading.openBug(port, id, tracker, this.known(id), signal);
			} finally {
				if (reading.opened?.id === id && reading.opened.thread) {
					await this.notes.change([id], () => ({ read: true }));
				}
			}
		};
		listing.cursor = id;
		// A list that is still filling keeps the status line.
		if (this.#searches > 0) await read().catch((error) => activity.fail(error));
		else await activity.run(`Reading bug ${id}…`, ({ signal }) => read(signal));
	}

	async refresh(): Promise<void> {
		const id = this.reading.opened?.id;
		await Promise.all([this.hasQuery && this.#search(), id && this.#read(id)]);
	}

	go(link: string, replaceState = link === location.search): Promise<void> {
		return goto(link, { keepFocus: true, noScroll: true, replaceState });
	}

	/** Runs a query afresh. One that is just a bug's number opens that bug. */
	async run(query: Query): Promise<void> {
		const terms = termsOf(query);
		if (terms.length === 0)
			throw new Error("Type a query, such as package:emacs tag:patch, or a bug's number.");
		if (terms.length === 1 && query.bugs) {
			this.line = formatQuery(this.query);
			return this.open(Number(query.bugs[0]));
		}
		this.#ran = this.#ran && 'again';
		this.line = formatQuery(query);
		this.reading.close();
		await this.go(linkOf(this.port.name, query));
	}

	submit(): Promise<void> {
		return this.activity.attempt(() => this.run(parseQuery(this.line)));
	}

	/** Going from one bug of a list to the next leaves a single step in the history. */
	open(id: number, replace?: boolean): Promise<void> {
		return this.go(this.linkTo(id), replace);
	}

	async close(): Promise<void> {
		this.reading.close();
		await this.go(this.linkTo());
	}

	/** Sends nothing: the query line stays as it is, to be run there. */
	async choosePort(name: string): Promise<void> {
		const { line } = this;
		this.query = {};
		await this.go(linkOf(name, {}));
		this.line = line;
		await this.connection.settings.change({ port: name });
	}

	async openFiles(entries: Entry[]): Promise<void> {
		const files = entries.filter((entry) => entry.kind === 'file');
		if (files.length === 0)
			throw new Error(`${entries[0].name} is a folder. Open an mbox or .eml file.`);
		const opened = await this.activity.run('Reading…', ({ signal }) =>
			this.reading.openFiles(files, signal)
		);
		if (opened && new URLSearchParams(location.search).has('bug')) await this.go(this.linkTo());
	}

	compose(kind: Draft['kind'], message?: Message): void {
		const { port, reading, openId = this.listing.current?.id ?? 0 } = this;
		if (kind === 'reply') {
			const answered =
				message ??
				reading.opened?.thread?.messages.findLast(({ receivedAt }) => receivedAt !== 'control');
			this.draft = replyDraft(port, openId, this.known(openId)?.subject ?? '', answered, this.me);
		} else if (kind === 'report') {
			this.draft = { ...newDraft(kind, port), package: this.query.package?.[0] ?? '' };
		} else this.draft = { ...newDraft(kind, port), subject: 'control message' };
	}
}

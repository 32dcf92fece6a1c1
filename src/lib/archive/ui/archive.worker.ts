// Holds the latest plan and the signing key, and does all reading and writing for the page.
import { expose } from 'comlink';
import { decodeText, entryOf, type FileRef, type FolderRef, type Job } from '../../files';
import { readWhole } from '../bytes';
import { composeSubmission, type Submission } from '../mail';
import { INDEX } from '../names';
import { makePlan, type Plan, type Planned } from '../plan';
import { publish } from '../publish';
import { reportOf, type Report } from '../report';
import type { Signer } from '../sign';
import { addressOf, type Address } from '../site/address';
import { siteFiles } from '../site/files';
import { sourceOf } from '../source/given';

export interface Inputs {
	given: (FileRef | FolderRef)[];
	output?: FolderRef;
	emacs?: FolderRef;
}

export interface Checked extends Report {
	/** What the archive in the output was last built with. */
	last: Partial<Address>;
	signed: boolean;
}

export interface Built {
	/** The plan that was carried out or, with neither field below, the one that was not. */
	checked: Checked;
	written?: number;
	zip?: Blob;
}

export type Key = Pick<Signer, 'user' | 'fingerprint' | 'publicKey'>;

/** Each report of progress is a message to the page, so only every so many is sent. */
const PROGRESS_STEP = 8;

const FACES = /^[ \t]*\((defface|[\w-]*deftheme)\s/m;

let plan: Plan;
let signer: Signer | undefined;
let running = new AbortController();

/** Stops the job before, between two files. Ending the worker would lose the plan and the key. */
function begin(onprogress: Job['onprogress']): Job {
	running.abort();
	running = new AbortController();
	return {
		signal: running.signal,
		onprogress: (done, total) => done % PROGRESS_STEP === 0 && onprogress?.(done, total)
	};
}

async function replan({ given, output, emacs }: Inputs, job: Job): Promise<Plan> {
	const folders = { output: output && entryOf(output), emacs: emacs && entryOf(emacs) };
	const made = await makePlan(sourceOf(given.map((ref) => entryOf(ref))), { ...folders, ...job });
	job.signal?.throwIfAborted();
	return (plan = made);
}

function checked(made: Plan): Checked {
	const { ledger, files } = made.published;
	const last = { name: ledger.name, url: ledger.url };
	return { ...reportOf(made), last, signed: files.has(`${INDEX}.sig`) };
}

const releasesOf = ({ packages }: Plan): string[] => packages.flatMap((p) => p.release?.file ?? []);
const named = (name: string): Planned => plan.packages.find((p) => p.name === name)!;

const api = {
	cancel: (): void => running.abort(),

	async check(inputs: Inputs, onprogress: Job['onprogress']): Promise<Checked> {
		return checked(await replan(inputs, begin(onprogress)));
	},

	/** Plans afresh, as files may have changed, and releases nothing that the user has not seen. */
	async build(
		inputs: Inputs,
		address: Partial<Address>,
		target: 'folder' | 'zip',
		onprogress: Job['onprogress']
	): Promise<Built> {
		const job = begin(onprogress);
		const seen = new Set(releasesOf(plan));
		const options = { ...address, ...job, signer };
		const work = async (): Promise<Built> => {
			const made = await replan(inputs, job);
			if (releasesOf(made).some((file) => !seen.has(file))) return { checked: checked(made) };
			const result =
				target === 'zip'
					? { zip: await (await import('../zip')).publishZip(made, options) }
					: { written: await publish(made, entryOf(inputs.output!), options) };
			return { ...result, checked: checked(made) };
		};
		// Two tabs take turns, so the second builds on what the first wrote.
		const { locks } = navigator;
		return locks ? locks.request('fringe-archive', { signal: job.signal }, work) : work();
	},

	async unzip(file: FileRef): Promise<FolderRef> {
		return (await (await import('../zip')).unzipArchive(entryOf(file))).ref!;
	},

	/** A file of the site as the next build would write it. */
	async render(file: string, given: Partial<Address>): Promise<string | undefined> {
		return siteFiles(plan, addressOf(given, plan.published.ledger), !!signer).get(file)?.render();
	},

	submission: (name: string): Promise<Submission> => composeSubmission(named(name).package!),

	/** A file by the name that diagnostics give it, also one that is in no folder. */
	async file(name: string, path: string): Promise<File | undefined> {
		const source = named(name).opened.get(path);
		return source && new File([await readWhole(source)], path.split(/[/:]/).at(-1)!);
	},

	/** The Lisp files of a package that define faces or a theme. */
	async withFaces(name: string): Promise<string[]> {
		const paths: string[] = [];
		for (const [path, source] of named(name)?.opened ?? []) {
			if (!path.endsWith('.el')) continue;
			if (FACES.test(decodeText(await readWhole(source)).text)) paths.push(path);
		}
		return paths.sort();
	},

	async unlock(file: File, passphrase: string): Promise<Key> {
		const { openSigner, MAX_KEY } = await import('../sign');
		const bytes = new Uint8Array(await file.slice(0, MAX_KEY).arrayBuffer());
		const { user, fingerprint, publicKey } = (signer = await openSigner(bytes, passphrase));
		return { user, fingerprint, publicKey };
	},

	forgetKey: (): void => (signer = undefined)
};

export type Api = typeof api;
expose(api);

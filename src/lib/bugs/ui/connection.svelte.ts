import { messageOf } from '../../files/errors';
import { linkTo } from '../../ui/links';
import { Settings } from '../../ui/settings.svelte';
import { Client, type Tracker } from '../client';
import { failedWith } from '../errors';
import { EXAMPLE_PORT, formatPort, parsePort, portsWith, type Port } from '../ports';
import { DEFAULT_TIMEOUT_S, relayPorts, Transport } from '../transport';
import { portRecords, settingRecords, type Preferences } from './records';

const DEFAULTS: Preferences = {
	me: '',
	route: 'site',
	relay: '',
	trackers: [],
	timeout: DEFAULT_TIMEOUT_S,
	port: 'gnu',
	chart: true
};

/** Which ports there are, and by which route each is reached. */
export class Connection {
	readonly settings = new Settings(settingRecords, DEFAULTS);
	/** Why the relay cannot be used. */
	problem = $state('');
	#relayed = $state.raw<string[]>([]);
	readonly ports = $derived(portsWith([...this.#relayed, ...this.settings.value.trackers]));
	#discovery: { relay: string; done: Promise<void> } | undefined;
	/** One for each route to a port, as each keeps count of its requests. */
	readonly #trackers = new Map<string, Tracker>();
	readonly #onwait: (seconds: number) => void;

	constructor(onwait: (seconds: number) => void) {
		this.#onwait = onwait;
	}

	get #relay(): string {
		const { route, relay } = this.settings.value;
		return route === 'relay' ? relay : new URL(`${linkTo('')}relay/`, location.href).href;
	}

	/** Learns the relay's ports. One on another site is contacted only if the user has `asked`. */
	async prepare(asked: boolean): Promise<void> {
		await this.settings.load();
		const relay = this.#relay;
		if (this.#discovery?.relay !== relay) {
			this.problem = '';
			this.#relayed = (await portRecords.get(relay)) ?? [];
			if (!asked && this.settings.value.route === 'relay') return;
			if (this.#discovery?.relay !== relay)
				this.#discovery = { relay, done: this.#discover(relay) };
		}
		await this.#discovery.done;
	}

	async #discover(relay: string): Promise<void> {
		try {
			this.#relayed = (await relayPorts(relay)).map(formatPort);
			await portRecords.set(relay, this.#relayed);
		} catch (error) {
			// Any other failure may pass, and the request that follows reports it.
			if (failedWith(error, 'no-relay', 'refused')) this.problem = messageOf(error);
			else this.#discovery = undefined;
		}
	}

	port(name: string): Port {
		const port = [...this.ports, EXAMPLE_PORT].find((port) => port.name === name);
		if (port) return port;
		const names = this.ports.map((port) => port.name).join(', ');
		throw new Error(
			`There is no port "${name}", only ${names}. Add it with --debbugs NAME=CGI_URL.`
		);
	}

	async tracker(port: Port): Promise<Tracker> {
		if (port === EXAMPLE_PORT) return (await import('../example/tracker')).exampleTracker();
		const { route, trackers, timeout } = this.settings.value;
		const direct =
			route === 'direct' || trackers.some((spec) => parsePort(spec).name === port.name);
		const options = { relay: direct ? undefined : this.#relay, timeoutMs: timeout * 1000 };
		const key = JSON.stringify([port, options]);
		if (!this.#trackers.has(key)) {
			this.#trackers.set(
				key,
				new Client(new Transport(port, { ...options, onwait: this.#onwait }))
			);
		}
		return this.#trackers.get(key)!;
	}
}

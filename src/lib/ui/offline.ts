import { dev, version } from '$app/environment';
import { linkTo } from './links';

/**
 * Installs the service worker, and calls `onupdate` if it holds another version than this page's.
 * Where the browser has no service workers, the site simply needs the network.
 */
export async function keepOffline(onupdate: () => void): Promise<void> {
	if (dev) return;
	try {
		const workers = navigator.serviceWorker;
		const compare = (): void => workers.controller?.postMessage(version);
		workers.onmessage = ({ data }) => data !== version && onupdate();
		workers.oncontrollerchange = compare;
		compare();
		await workers.register(`${linkTo('')}service-worker.js`);
	} catch {
		// Refused on plain HTTP and in some private windows.
	}
}

// The relay as a module worker, which the build bundles into dist/relay.js.
import { messageOf } from '../../files/errors';
import { folderUrl, portsWith } from '../ports';
import { relay } from './relay';

/** Each is a list, separated by blanks or commas. */
interface Variables {
	/** The sites that may call the relay. */
	FRINGE_ORIGINS?: string;
	/** The relay's own host names. */
	FRINGE_HOSTS?: string;
	/** More trackers, as `NAME=CGI_URL`. */
	FRINGE_DEBBUGS?: string;
}

const list = (text = ''): string[] | undefined => text.match(/[^\s,]+/g) ?? undefined;

export default {
	async fetch(request: Request, env: Variables = {}): Promise<Response> {
		try {
			return await relay(request, {
				ports: portsWith(list(env.FRINGE_DEBBUGS) ?? []),
				origins: list(env.FRINGE_ORIGINS)?.map(
					(site) => new URL(folderUrl(site, 'FRINGE_ORIGINS')).origin
				),
				hosts: list(env.FRINGE_HOSTS?.toLowerCase())
			});
		} catch (error) {
			// Most likely a mistake in a variable, which whoever set it up should get to read.
			return new Response(messageOf(error), { status: 500 });
		}
	}
};

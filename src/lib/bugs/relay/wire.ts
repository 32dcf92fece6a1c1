// What the page and the relay agree on.

/**
 * On each of the relay's responses: `ok` for a tracker's answer, or else the kind of failure,
 * with a sentence as the body. A response without it is from a host that has no relay.
 */
export const RELAY_HEADER = 'Fringe-Relay';

/** The relay's ports, as `{ "ports": ["NAME=CGI_URL", …] }`. */
export const PORTS_PATH = 'ports';

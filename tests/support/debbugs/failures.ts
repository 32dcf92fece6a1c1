// The ways in which a tracker fails, each with the words that the user should get.
import type { ServerResponse } from 'node:http';
import { wire } from './wire';

const REPLY = wire('get_status-many.response.xml');
export const CHALLENGE =
	'<!DOCTYPE html><html><head><title>Verifying your browser</title><script>document.title = "ran"</script></head></html>';

export const FAILURES: [name: string, answer: (response: ServerResponse) => unknown, RegExp][] = [
	[
		'a SOAP fault',
		(response) => response.writeHead(500).end(wire('fault-get_bugs-unknown-key.response.xml')),
		/SOAP fault: [^\n]+$/
	],
	['404', (response) => response.writeHead(404).end('<html>No</html>'), /not found \(404\)/],
	['429', (response) => response.writeHead(429).end(), /too many requests \(429\)/],
	['503', (response) => response.writeHead(503).end('<html>Down</html>'), /server error \(503\)/],
	['a reply that ends early', (response) => response.end(REPLY.subarray(0, 5000)), /cut off/],
	[
		'a connection that breaks',
		(response) => {
			response.writeHead(200, { 'Content-Length': REPLY.length });
			response.write(REPLY.subarray(0, 5000), () => response.socket?.end());
			return true;
		},
		/cut off/
	],
	['a challenge', (response) => response.end(CHALLENGE), /HTML page in place of data/],
	['a challenge as 403', (response) => response.writeHead(403).end(CHALLENGE), /HTML page/],
	['a challenge as 503', (response) => response.writeHead(503).end(CHALLENGE), /HTML page/]
];

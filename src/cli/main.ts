#!/usr/bin/env node
import { messageOf } from '../lib/files/errors';

const USAGE = `Usage: fringe [--port N] [--no-open]

Serves Fringe on 127.0.0.1 and prints its URL.

  --port N    listen on port N; 0 picks a free one
  --no-open   do not open a browser`;

const args = process.argv.slice(2);
try {
	if (args.includes('--help') || args.includes('-h')) console.log(USAGE);
	else await (await import('./serve')).serve(args);
} catch (error) {
	console.error(`fringe: ${messageOf(error)}`);
	process.exitCode = 2;
}

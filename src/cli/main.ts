#!/usr/bin/env node
import { messageOf } from '../lib/files/errors';

const USAGE = `Usage: fringe [--port N] [--no-open] [--debbugs NAME=CGI_URL]…
       fringe archive SOURCE OUT [OPTION]…

fringe serves the site on 127.0.0.1 and prints its URL.

  --port N                listen on port N; 0 picks a free one
  --no-open               do not open a browser
  --debbugs NAME=CGI_URL  add a Debbugs tracker to the relay and the page; repeatable

fringe archive checks the Emacs packages in SOURCE and builds a package archive in the
folder OUT. SOURCE is a tree with packages/NAME/, a folder of packages, one package's
folder, or one .el file. The status is 1 if a package failed, and 2 if the build did.

  --dry-run               show the report and the plan, and write nothing
  --name NAME             the archive's name in package-archives; OUT remembers it
  --url URL               where the archive will be served; OUT remembers it
  --emacs DIR             an Emacs source tree, for :core packages
  --key FILE              sign with this exported OpenPGP secret key; if it is locked,
                          put its passphrase in FRINGE_PASSPHRASE`;

const args = process.argv.slice(2);
try {
	if (args.includes('--help') || args.includes('-h')) console.log(USAGE);
	else if (args[0] !== 'archive') await (await import('./serve')).serve(args);
	else process.exitCode = await (await import('./archive')).archive(args.slice(1));
} catch (error) {
	console.error(`fringe: ${messageOf(error)}`);
	process.exitCode = 2;
}

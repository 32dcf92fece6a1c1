import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeTree } from './disk';

/** Runs Lisp in batch Emacs, in a folder of these files, and returns the JSON that it prints. */
export function emacsJson(lisp: string, files: Record<string, string> = {}) {
	const cwd = mkdtempSync(join(tmpdir(), 'fringe-emacs-'));
	const script = `;; -*- lexical-binding: t; coding: utf-8 -*-
(require 'json) (require 'cl-lib) (prefer-coding-system 'utf-8-unix)
${lisp}`;
	try {
		writeTree(cwd, { ...files, 'run.el': script });
		const options = { cwd, stdio: 'pipe', maxBuffer: 2 ** 26 } as const;
		const env = { ...process.env, LC_ALL: 'C.UTF-8' };
		return JSON.parse(
			String(execFileSync('emacs', ['-Q', '--batch', '-l', 'run.el'], { ...options, env }))
		);
	} finally {
		rmSync(cwd, { recursive: true });
	}
}

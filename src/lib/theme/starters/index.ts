// The themes that ship with the studio.
import { nearestCells } from '../colour/fill';
import { STARTER_FACES } from './faces';

export interface Starter {
	name: string;
	/** Two words on what it is like. */
	note: string;
	/** The path of its one file. */
	path: string;
	source: string;
	/** The background, then some colours that show its character. */
	swatches: string[];
}

const THEMES = [
	['slack-water', 'A calm dark theme in the blues of a harbour at night.', 'Dark, cool'],
	['chart-paper', 'A light theme of strong inks on warm paper.', 'Light, crisp'],
	['lamp-oil', 'A warm dark theme in amber and soot.', 'Dark, warm']
];

/** Palette rows, with one cell for each theme: a colour, or the name of an earlier row. */
const ROWS: Record<string, string[]> = {
	bg: ['#13202b', '#fcf8f0', '#1e1814'],
	surface: ['#1b2936', '#f3efe5', '#28211c'],
	overlay: ['#273746', '#e3dfd5', '#372e29'],
	border: ['#3e4f5e', '#c1bdb4', '#4f4640'],
	dim: ['#869bad', '#6a665a', '#9f928a'],
	fg: ['#d1e1e9', '#262c35', '#e2dacc'],
	selection: ['#203f5e', '#c6e2fb', '#4c3522'],
	red: ['#f68389', '#b32228', '#f1786d'],
	orange: ['#f6a56d', '#a74a04', '#f89a56'],
	yellow: ['#ebcf7a', '#855e00', '#f0c45e'],
	green: ['#86d797', '#206f33', '#aac777'],
	cyan: ['#6cd9d8', '#006e77', '#88cabc'],
	blue: ['#7abaf7', '#1059ac', '#85b9d8'],
	purple: ['#c0a2f5', '#7334a9', '#cb9ace'],
	pink: ['#edafcb', '#9c3369', '#eeb3ad'],
	'red-bg': ['#422423', '#ffe2e0', '#3c2221'],
	'green-bg': ['#1d3421', '#d6f2d9', '#1c301f'],
	'yellow-bg': ['#3a2c00', '#fbe8b6', '#352800'],
	'cyan-bg': ['#0b343a', '#c8f2fa', '#0d2f35'],
	accent: ['cyan', 'blue', 'yellow'],
	keyword: ['purple', 'purple', 'orange']
};

function source(name: string, description: string, index: number): string {
	const rows = Object.entries(ROWS).map(([row, cells]) => {
		const cell = cells[index];
		const text = cell.startsWith('#') ? `"${cell}" "${nearestCells([cell], 256)[0]}"` : cell;
		return `  (${row.padEnd(14)} ${text})`;
	});
	return `;;; ${name}-theme.el --- ${description.slice(0, -1)} -*- lexical-binding: t -*-

;; Version: 1.0
;; Package-Requires: ((emacs "27.1") (autothemer "0.2"))
;; Keywords: faces
;; SPDX-License-Identifier: GPL-3.0-or-later

;;; Commentary:

;; ${description}

;;; Code:

(require 'autothemer)

(autothemer-deftheme
 ${name}
 "${description}"

 ((((class color) (min-colors #xFFFFFF))
   ((class color) (min-colors 256)))

${rows.join('\n')}
  (heading-height 1.15))

 (${STARTER_FACES.trimStart()}))

;;;###autoload
(when load-file-name
  (add-to-list 'custom-theme-load-path (file-name-directory load-file-name)))

(provide-theme '${name})

;;; ${name}-theme.el ends here
`;
}

export const STARTERS: Starter[] = THEMES.map(([name, description, note], i) => ({
	name,
	note,
	path: `${name}-theme.el`,
	source: source(name, description, i),
	swatches: ['bg', 'fg', 'purple', 'blue', 'green', 'yellow', 'red'].map((row) => ROWS[row][i])
}));

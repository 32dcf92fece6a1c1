// Key presses in Emacs notation.
const NAMES: Record<string, string> = {
	' ': 'SPC',
	Enter: 'RET',
	Escape: 'ESC',
	Tab: 'TAB',
	Backspace: 'DEL',
	ArrowUp: 'Up',
	ArrowDown: 'Down',
	ArrowLeft: 'Left',
	ArrowRight: 'Right'
};

/** Such as `C-s`, `M-<`, `N` or `S-RET`. The Command key counts as `C-`. Empty for a modifier. */
export function keyName(event: KeyboardEvent): string {
	let { key } = event;
	if (!key || ['Control', 'Shift', 'Alt', 'Meta', 'AltGraph'].includes(key)) return '';
	if (event.getModifierState('AltGraph')) return key;
	// On a Mac, Option turns a letter into another character.
	if (event.altKey && /^Key/.test(event.code) && !/^[ -~]$/.test(key)) {
		key = event.shiftKey ? event.code[3] : event.code[3].toLowerCase();
	}
	const name = NAMES[key] ?? key;
	const control = event.ctrlKey || event.metaKey ? 'C-' : '';
	const shift = event.shiftKey && name.length > 1 ? 'S-' : '';
	return control + (event.altKey ? 'M-' : '') + shift + name;
}

/** Whether the key goes to a control that takes text, where plain keys must stay its own. */
export function isTyping({ target }: KeyboardEvent): boolean {
	const typed = 'textarea, select, input:not([type=checkbox], [type=radio], [type=button])';
	return target instanceof HTMLElement && (target.isContentEditable || target.matches(typed));
}

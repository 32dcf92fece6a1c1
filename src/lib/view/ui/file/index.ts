export type { Change } from './buffer.svelte';
export { default as Drafts } from './Drafts.svelte';
export { default as FileNotice } from './FileNotice.svelte';
export { OpenFile } from './open-file.svelte';
export { default as SaveControls } from './SaveControls.svelte';
export { default as UrlDialog } from './UrlDialog.svelte';

<!-- A few letters in a face. They are decoration, so they come from the style sheet. -->
<script lang="ts">
	import type { Look } from '../faces/look';
	import { cssOf } from './preview/css';

	interface Props {
		look: Look;
	}

	let { look }: Props = $props();
</script>

<span class="mono" aria-hidden="true" style={cssOf({ ...look, scale: 1 })}></span>

<style>
	span {
		flex: none;
		width: 58px;
		overflow: hidden;
		border-radius: 3px;
		line-height: 20px;
		text-align: center;
	}
	span::before {
		content: 'Abc 12';
	}
</style>

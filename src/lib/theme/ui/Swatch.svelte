<!-- A patch of colour, or of nothing. -->
<script lang="ts">
	import type { Hex } from '../colour/hex';

	interface Props {
		colour: Hex | undefined;
		wide?: boolean;
	}

	let { colour, wide = false }: Props = $props();
</script>

<i class:wide class:none={!colour} style:background={colour}></i>

<style>
	i {
		display: inline-block;
		flex: none;
		width: 16px;
		height: 16px;
		border-radius: 3px;
		box-shadow: inset 0 0 0 1px light-dark(#0003, #fff3);
	}
	.wide {
		width: 30px;
	}
	.none {
		box-shadow: inset 0 0 0 1px var(--line);
	}
</style>

import { Settings } from '../../ui/settings.svelte';
import { settingsRecords } from './records';

export const settings = new Settings(settingsRecords, { svg: {} });

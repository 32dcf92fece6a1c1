import { expose } from 'comlink';
import { readThread } from '../mail/thread';

const api = { readThread };
export type ThreadApi = typeof api;
expose(api);

export { WorkerClient } from '../files/worker';

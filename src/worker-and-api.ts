/** The entry of dist/worker.js. A worker thread runs it, and the extension host loads it for the API: one engine serves both. */
import './worker/main.node';

export { analyze, fft, ifft } from './api';

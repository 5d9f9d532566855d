import { createMethods } from './methods';
import type { Call } from './protocol';
import { serve } from './serve';

const answer = serve(createMethods(), (reply) => self.postMessage(reply));
self.onmessage = (event: MessageEvent<Call>) => answer(event.data);

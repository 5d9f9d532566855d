import { createMethods } from './methods';
import { HeldFiles } from './neighbours';
import type { Call } from './protocol';
import { serve } from './serve';

const files = new HeldFiles();
const answer = serve(createMethods(files), (reply) => self.postMessage(reply), files);
self.onmessage = (event: MessageEvent<Call>) => answer(event.data);

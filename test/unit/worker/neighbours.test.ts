import { expect, it } from 'vitest';
import { WorkerClient } from '../../../src/worker/client';
import { createMethods } from '../../../src/worker/methods';
import { HeldFiles } from '../../../src/worker/neighbours';
import { serve } from '../../../src/worker/serve';

/** A worker on this thread, with a folder in memory. */
function setUp(texts: Record<string, string>) {
  const [asked, forgotten, files] = [[] as string[], [] as { document: string; path: string }[], new HeldFiles()];
  const fetch = async (name) => {
    asked.push(name.path);
    if (name.path === '') return { ...name, names: new Set(Object.keys(texts)) };
    return { ...name, bytes: new TextEncoder().encode(texts[name.path]) };
  };
  const client = new WorkerClient(
    ({ onReply }) => ({ post: serve(createMethods(files), onReply, files), terminate() {} }),
    { fetch, takeForgotten: () => forgotten.splice(0) },
  );
  async function inputOf(name, text) {
    const sources = [
      { id: 1, source: { kind: 'text' as const, name, document: 'd', text, cursor: text.lastIndexOf('y =') } },
    ];
    const params = { result: 1, analysis: 'signal', sources, options: {}, pinned: undefined, pixels: 100 };
    return (await client.call('analyse', params)).inputs[0];
  }
  return { asked, forgotten, inputOf };
}

it('asks for a file once, and again only after it has changed', async () => {
  const texts = { 'x.txt': '1 2 3', 'twice.m': 'function y = twice(x)\ny = [x x];\nend' };
  const { asked, forgotten, inputOf } = setUp(texts);
  expect(await inputOf('s.m', "y = twice(abs(load('x.txt')));")).toMatchObject({ length: 6 });
  expect(asked.splice(0).sort()).toEqual(['', 'twice.m', 'x.txt']);
  expect((await inputOf('s.m', "y = twice(sin(load('x.txt')));")).files.sort()).toEqual(['twice.m', 'x.txt']);
  expect(asked).toEqual([]);
  texts['x.txt'] = '1 2 3 4';
  forgotten.push({ document: 'd', path: 'x.txt' });
  expect(await inputOf('s.m', "y = twice(load('x.txt'));")).toMatchObject({ length: 8 });
  expect(asked).toEqual(['x.txt']);
});

it('reads a header that includes another', async () => {
  const { inputOf } = setUp({ 'a.h': '#include "b.h"\n', 'b.h': '#define N 5\n' });
  const code =
    '#include "a.h"\nint main() {\n double x[N];\n for (int i = 0; i < N; i++) x[i] = i;\n double *y = x;\n}';
  expect(await inputOf('s.c', code)).toMatchObject({ length: 5 });
});

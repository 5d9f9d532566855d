// Connects to the test that started this VS Code, and runs each function that it sends: one JSON message a line.
const { connect } = require('node:net');
const { createInterface } = require('node:readline');
const { runInThisContext } = require('node:vm');
const vscode = require('vscode');

/** The disk, read-only, under the scheme `virtual:`. A folder opened through it is a virtual workspace. */
function serveVirtualFiles() {
  const { fs } = vscode.workspace;
  const onDisk = (uri) => vscode.Uri.file(uri.path);
  const refuse = (uri) => Promise.reject(vscode.FileSystemError.NoPermissions(uri));
  const provider = {
    createDirectory: refuse,
    writeFile: refuse,
    delete: refuse,
    rename: refuse,
    onDidChangeFile: new vscode.EventEmitter().event,
    watch: () => vscode.Disposable.from(),
    stat: (uri) => fs.stat(onDisk(uri)),
    readDirectory: (uri) => fs.readDirectory(onDisk(uri)),
    readFile: (uri) => fs.readFile(onDisk(uri)),
  };
  return vscode.workspace.registerFileSystemProvider('virtual', provider, { isReadonly: true, isCaseSensitive: true });
}

/**
 * `debug.activeDebugSession` cannot tell whether any is left. VS Code awaits before it stores a session there, but
 * stores "none" at once; so when a child and its parent end together, the parent is stored last, and stays for ever.
 */
function trackDebugSessions() {
  const sessions = new Set();
  vscode.debug.onDidStartDebugSession((session) => sessions.add(session));
  vscode.debug.onDidTerminateDebugSession((session) => sessions.delete(session));
  return () =>
    new Promise((resolve) => {
      const check = () => sessions.size === 0 && resolve(listener.dispose());
      const listener = vscode.debug.onDidTerminateDebugSession(check);
      // A request to a session that is ending by itself is refused, or never answered.
      for (const session of sessions) vscode.debug.stopDebugging(session).then(undefined, () => {});
      check();
    });
}

exports.activate = (context) => {
  const socket = connect(process.env.COMPANION_SOCKET);
  context.subscriptions.push(serveVirtualFiles(), { dispose: () => socket.destroy() });
  vscode.commands.registerCommand('companion.endDebugSessions', trackDebugSessions());
  createInterface({ input: socket }).on('line', async (line) => {
    const { id, code, argument } = JSON.parse(line);
    let reply;
    try {
      reply = JSON.stringify({ id, value: await runInThisContext(`(${code})`)(vscode, argument, require) });
    } catch (error) {
      reply = JSON.stringify({ id, error: error?.stack ?? String(error) });
    }
    socket.write(`${reply}\n`);
  });
};

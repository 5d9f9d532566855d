import * as vscode from 'vscode';
import { sameUri } from './uris';

export interface EditFollower {
  readonly uri: vscode.Uri;
  follow(event: vscode.TextDocumentChangeEvent): void;
  close(): void;
}

/** Inputs that no panel shows (the second input, recent ones) must follow edits too, for as long as they exist. */
const living = new Set<WeakRef<EditFollower>>();

export function enrol(follower: EditFollower): void {
  living.add(new WeakRef(follower));
}

function followersOf({ uri }: vscode.TextDocument): EditFollower[] {
  for (const reference of living) if (!reference.deref()) living.delete(reference);
  return [...living].flatMap((reference) => reference.deref() ?? []).filter((one) => sameUri(one.uri, uri));
}

export function trackEdits(): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.workspace.onDidChangeTextDocument((event) => {
      for (const follower of followersOf(event.document)) follower.follow(event);
    }),
    vscode.workspace.onDidCloseTextDocument((document) => {
      // A change of language also "closes" a document, without setting isClosed.
      if (document.isClosed) for (const follower of followersOf(document)) follower.close();
    }),
  );
}

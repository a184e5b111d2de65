import type { JSX } from "preact";
import type { EditTarget, TargetFile } from "../../../core/show/entry_details.ts";
import type { SettingsEditor } from "../../show/settings_editor.ts";

interface FooterProps {
  readonly editor: SettingsEditor;
  readonly target: EditTarget;
  readonly file: TargetFile;
  readonly unsavedPaths: readonly string[];
}

/** Save and discard, the outcome of saving, and the question before unsaved changes are left. */
export function EditorFooter({ editor, target, file, unsavedPaths }: FooterProps): JSX.Element {
  const count = file.drafts.length;
  const closing = editor.closing.value && count > 0;
  const notice = editor.notice.value;
  // A failure is in the notice already, and keeps the editor open.
  const finish = (work: Promise<void>): Promise<unknown> => work.then(() => closing && editor.close(), () => {});
  return (
    <footer>
      {unsavedPaths.filter((path) => path !== file.path).map((path) => (
        <p key={path} class="warning">Also not saved: {editor.veiled(path)}</p>
      ))}
      {notice && <p class={notice.failed ? "error" : "good"} role="status">{editor.veiled(notice.text)}</p>}
      {closing && (
        <p class="warning" role="alert">These changes are not saved, and will be lost when Compodeck quits.</p>
      )}
      <div class="buttons">
        <span>{count > 0 && `${count} unsaved ${count === 1 ? "change" : "changes"}`}</span>
        {closing && <button type="button" onClick={() => editor.close()}>Keep for this run</button>}
        <button type="button" disabled={count === 0} onClick={() => finish(editor.discard(target))}>Discard</button>
        <button type="button" class="primary" disabled={count === 0} onClick={() => finish(editor.save())}>Save</button>
      </div>
    </footer>
  );
}

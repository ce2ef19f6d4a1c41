// Joins the editor to Streamlit, which calls `mount` again whenever Python's data changes.
/* global Versions, Editor, listenToPointers, listenToKeys */
/* exported mount */

let versions = null; // It outlasts the board, so that Undo works after a visit to the table.

function newEditor(root) {
  const editor = new Editor(root);
  listenToPointers(editor);
  listenToKeys(editor);
  new ResizeObserver(([{ contentRect }]) => {
    if (!contentRect.width) return;
    editor.picture.fit(editor.graph);
    editor.show();
  }).observe(editor.picture.board.parentElement, { box: "border-box" });
  return editor;
}

function mount({ data, parentElement, setStateValue }) {
  const root = parentElement.querySelector(".drawing"), editor = (root.editor ??= newEditor(root));
  Object.assign(editor, { data, send: (edit) => setStateValue("edit", edit) });
  if (versions?.key !== data.key) versions = new Versions(data.key, data.graph);
  if (editor.versions !== versions) editor.open(versions, data.revision);
  // While edits are on their way, the graph here is newer than Python's.
  if (data.revision >= editor.revision) {
    editor.revision = data.revision;
    versions.add(data.graph);
  }
  editor.show();
}

// Turns pointers and keys into the editor's actions.
/* global isArc, itemOf */
/* exported listenToPointers, listenToKeys */

const SLIP = 8; // Pixels that a click may stray before it is a drag.
const STEP = 12;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const TOOL_KEYS = { n: "add", a: "link", f2: "type", delete: "remove", backspace: "remove" };

const keyAt = (event) => event.target.closest("[data-key]")?.dataset.key;

function listenToPointers(editor) {
  const { picture, root, input } = editor, { board } = picture;
  let press = null; // The pointer that went down last, and how things stood then.
  const pointOf = (event) => {
    const { left, top } = board.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  };

  board.addEventListener("pointerdown", (event) => {
    if (event.target === input || event.button || !event.isPrimary) return;
    const key = keyAt(event), city = itemOf(editor.graph, key)?.id;
    press = { key, city, id: event.pointerId, start: pointOf(event), selected: editor.item, typing: editor.typing };
    if (city === undefined) return;
    editor.endTyping();
    picture.buttons.get(key).setPointerCapture(event.pointerId);
  });

  board.addEventListener("pointermove", (event) => {
    if (press?.id !== event.pointerId || !event.buttons) return;
    const point = pointOf(event);
    press.dragged ||= Math.hypot(point.x - press.start.x, point.y - press.start.y) > SLIP;
    if (press.dragged && press.city !== undefined) editor.showDrag({ tail: press.city, head: picture.cityAt(point, press.city), point });
  });

  board.addEventListener("pointerup", (event) => {
    const { drag } = editor;
    if (!drag || press.id !== event.pointerId) return;
    editor.showDrag(null);
    if (drag.head !== undefined) return editor.join(drag.tail, drag.head);
    editor.selected = null;
    editor.move(press.key, drag.point);
  });

  board.addEventListener("pointercancel", () => editor.showDrag(null));

  // A click without a count comes from a key or a screen reader.
  board.addEventListener("click", (event) => {
    const { key, selected, typing, dragged } = event.detail && press ? press : { key: keyAt(event), selected: editor.item };
    press = null;
    if (event.target === input || dragged) return;
    editor.endTyping();
    const item = itemOf(editor.graph, key);
    if (!item) {
      const busy = editor.linking || typing || (selected && !isArc(selected)); // Then the click only ends that.
      editor.selected = editor.linking = null;
      editor.show();
      if (!busy && event.detail && picture.cityAt(pointOf(event)) === undefined) editor.addAt(pointOf(event));
    } else if (editor.linking && !isArc(item)) editor.join(Number(editor.linking), item.id);
    else {
      editor.select(key);
      if (isArc(item) || selected?.id === item.id) editor.type();
    }
  });

  root.querySelector(".tools").addEventListener("click", ({ target }) => target.dataset.tool && editor.use(target.dataset.tool));
  input.addEventListener("blur", () => editor.endTyping());
}

function listenToKeys(editor) {
  const { picture, root, input } = editor;

  // Each of these returns whether the key was one of ours.
  const whileTyping = ({ key, isComposing }) => {
    const ends = !isComposing && ["Enter", "Escape"].includes(key);
    if (ends) editor.endTyping({ keep: key === "Enter" });
    return ends;
  };

  const withControl = ({ key, shiftKey }) => {
    const tool = { z: shiftKey ? "redo" : "undo", y: "redo" }[key.toLowerCase()];
    if (tool) editor.use(tool);
    return tool;
  };

  const alone = ({ key, shiftKey }) => {
    const { item, selected } = editor, tool = TOOL_KEYS[key.toLowerCase()];
    if (tool) editor.use(tool);
    else if (key === "Escape") {
      editor.linking = null;
      editor.showDrag(null);
      editor.show();
    } else if (key in ARROWS && item && !isArc(item)) {
      const { x, y } = picture.points.get(selected), [right, down] = ARROWS[key], far = STEP * (shiftKey ? 4 : 1);
      editor.move(selected, { x: x + right * far, y: y + down * far }, `move ${selected}`);
    } else {
      if (/^\d$/.test(key) && item && isArc(item)) editor.type(); // The digit goes on into the box.
      return false;
    }
    return true;
  };

  root.addEventListener("keydown", (event) => {
    event.stopPropagation(); // Streamlit has shortcuts on letters, and cannot see that this is a text box.
    const handle = event.target === input ? whileTyping : event.ctrlKey || event.metaKey ? withControl : alone;
    if (!event.altKey && handle(event)) event.preventDefault();
  });
  picture.board.addEventListener("focusin", (event) => keyAt(event) && editor.select(keyAt(event)));
}

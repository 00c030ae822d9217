// The page: holds the state, and ties it to the address and the controls.
import { decodeState, encodeState, LONGEST_ADDRESS } from "../address.js";
import { EXAMPLES } from "../examples.js";
import { History } from "../history.js";
import { DEFAULT_VIEW, edited, type State } from "../state.js";
import { copy, element, find, toast } from "./dom.js";
import { type Edits, Form } from "./controls/form.js";
import { NumberLine } from "./controls/number-line.js";
import { Results } from "./results.js";
import { setUpTheme } from "./controls/theme.js";

let state: State;
let addressTimer: ReturnType<typeof setTimeout>;

const steps = new History(decodeState(location.hash).state);

const edit: Edits = {
  design: (fields, typed) => update({ design: edited(state.design, fields) }, typed),
  view: (choices, typed) => update({ view: { ...state.view, ...choices } }, typed),
};
const form = new Form(edit);
const line = new NumberLine((nodes, drag) => {
  const next = { ...state, design: edited(state.design, { nodes }) };
  // However slow, one drag is one step.
  steps.record(next, drag === undefined ? undefined : `drag ${drag}`, Infinity);
  goTo(next, true);
});
const results: Results = new Results(
  form,
  line,
  edit,
  setUpTheme(() => results.refresh()),
);
const examples = find<HTMLSelectElement>("#examples");

function show(next: State, isFromLine = false): void {
  if (!isFromLine && JSON.stringify(next.design) !== JSON.stringify(state?.design)) {
    line.setEnabled(false);
  }
  state = next;
  form.show(state);
  const address = encodeState({ ...state, view: DEFAULT_VIEW });
  examples.value =
    Object.keys(EXAMPLES).find((title) => encodeState(EXAMPLES[title]) === address) ?? "";
  find<HTMLButtonElement>("#undo").disabled = !steps.canUndo;
  find<HTMLButtonElement>("#redo").disabled = !steps.canRedo;
  find("#pinned").hidden = !state.pin;
  find("#pin").textContent = state.pin ? "Pin this instead" : "Pin to compare";
  results.show(state);
}

/** The address of the current state, unless a pasted tableau makes it too long. */
function link(): string | undefined {
  const fragment = encodeState(state);
  return fragment.length > LONGEST_ADDRESS ? undefined : new URL(fragment, location.href).href;
}

function writeAddress(): void {
  clearTimeout(addressTimer);
  history.replaceState(null, "", link() ?? location.pathname);
}

function update(change: Partial<State>, typed?: string): void {
  const next = { ...state, ...change };
  steps.record(next, typed);
  goTo(next);
}

function goTo(next: State, isFromLine = false): void {
  show(next, isFromLine);
  showDamage();
  // Browsers limit how often the address may change.
  clearTimeout(addressTimer);
  addressTimer = setTimeout(writeAddress, 150);
}

function showDamage(damage = ""): void {
  find("#damage p").textContent = damage;
  find("#damage").hidden = !damage;
}

function readAddress(): void {
  clearTimeout(addressTimer);
  const read = decodeState(location.hash);
  showDamage(read.damage);
  steps.record(read.state);
  show(read.state);
}

examples.append(...Object.keys(EXAMPLES).map((title) => element("option", {}, title)));
examples.onchange = () => {
  if (!examples.value) return;
  // Back returns to the user's own design.
  writeAddress();
  history.pushState(null, "");
  update({ ...EXAMPLES[examples.value], view: state.view });
};
find("#share").onclick = () => {
  const address = link();
  if (address) void copy(address, "Link");
  else toast("The pasted text is too long for a link. Share it as a file instead.");
};
find("#pin").onclick = () => {
  update({ pin: state.design });
  toast("Pinned. Change the design to compare the two.");
};
find("#swap").onclick = () => update({ design: state.pin, pin: state.design });
find("#unpin").onclick = () => update({ pin: undefined });
find("#damage button").onclick = () => showDamage();
find("#undo").onclick = () => goTo(steps.undo());
find("#redo").onclick = () => goTo(steps.redo());
addEventListener("keydown", (event) => {
  const key = event.key?.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && key !== "y")) return;
  if (key === "y" && event.metaKey) return;
  // A text field that is no part of the state keeps the browser's own undo.
  if ((event.target as Element).matches?.("input:not([name], [type])")) return;
  event.preventDefault();
  goTo(key === "y" || event.shiftKey ? steps.redo() : steps.undo());
});
addEventListener("hashchange", readAddress);

find("#unstarted").remove();
readAddress();

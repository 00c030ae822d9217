// The fields of the design and the choices of the view, bound to the state by their names.
import { nodeSets } from "../../../design/nodes.js";
import type { Failure } from "../../protocol.js";
import {
  BLANK_DESIGN,
  DEFAULT_VIEW,
  type Design,
  hasFixedSteps,
  hasLambda,
  linesOf,
  mayBeNonlinear,
  type State,
  type View,
} from "../../state.js";
import { element, find, sentence } from "../dom.js";
import { Picker } from "./picker.js";

/** `typed` names the field of a change that is typed, key by key. */
export interface Edits {
  design(fields: Partial<Design>, typed?: string): void;
  view(choices: Partial<View>, typed?: string): void;
}

const controls = (): HTMLInputElement[] => [
  ...document.querySelectorAll<HTMLInputElement>("body [name]"),
];

/** Shows an error beside a field, or clears it. */
export function setError(field: NonNullable<Failure["field"]> | "files", message?: string): void {
  find(`#${field}-error`).textContent = message ? sentence(message) : "";
  find(`#${field}-error`).classList.remove("outdated");
  find(`#${field}`).ariaInvalid = message ? "true" : null;
}

export class Form {
  private readonly picker: Picker;
  private readonly nodes = find<HTMLInputElement>("#nodes");
  private design = BLANK_DESIGN;
  private faulty?: Failure["field"];

  constructor(private readonly edit: Edits) {
    this.picker = new Picker(edit.design);
    find("#member button").onclick = () => edit.design({ member: "" });
    find("#design").onsubmit = (event) => event.preventDefault();
    for (const control of controls()) {
      control.oninput = () => {
        const { name, type, value, checked } = control;
        const typed = /^text/.test(type) ? name : undefined;
        if (name in DEFAULT_VIEW) return edit.view({ [name]: value }, typed);
        const isSwitch = typeof BLANK_DESIGN[name as keyof Design] === "boolean";
        edit.design(
          { [name]: type === "checkbox" ? checked : isSwitch ? value !== "" : value },
          typed,
        );
      };
    }
    const sets = find<HTMLSelectElement>("#sets");
    sets.append(...nodeSets.map((name) => element("option", {}, name)));
    sets.onchange = () => edit.design({ nodes: sets.value });
    this.nodes.onblur = () => this.showNodes();
  }

  show({ design, view }: State): void {
    const values: Record<string, string | boolean> = {
      ...design,
      ...view,
      pasted: design.pasted ? "1" : "",
    };
    for (const control of controls()) {
      const value = values[control.name];
      if (typeof value === "boolean") control.checked = value;
      else if (control.type === "radio") control.checked = control.value === value;
      else if (control !== this.nodes && control.value !== value) control.value = value;
    }
    if (design.nodes !== this.design.nodes && design.nodes !== this.nodes.value)
      this.nodes.value = design.nodes;
    this.design = design;
    this.nodes.classList.toggle("automatic", !design.nodes.trim());
    find<HTMLSelectElement>("#sets").value =
      ["", ...nodeSets].find((name) => name === design.nodes.trim()) ?? "listed";
    find("#lambda-field").hidden = !hasLambda(view);
    find("#steps-field").hidden = !hasFixedSteps(view);
    find("#member").hidden = !design.member;
    find("#member p").textContent =
      `The search chose a companion on these nodes by fixing ${linesOf(design.member).length} of its entries. Any other change of the design frees them.`;
    find("#scheme-field").hidden = !mayBeNonlinear(view);
    find("#correction").hidden = view.history === "none";
    find("#topic").hidden = view.topic === "none";
    find("#own").hidden = view.problem !== "own";
    find("#catalogue").hidden = design.pasted;
    find("#paste").hidden = !design.pasted;
    this.picker.show(design.base);
  }

  /** What the empty fields stand for. */
  showDefaults(nodes: string, order: number): void {
    this.nodes.placeholder = this.design.nodes.trim() ? "automatic" : nodes;
    find<HTMLInputElement>("#order").placeholder = this.design.order.trim()
      ? "highest"
      : `${order} (automatic)`;
    // A field that the user has just emptied stays empty while it has the focus.
    if (document.activeElement !== this.nodes || this.nodes.value.trim()) this.showNodes();
  }

  /** Automatic nodes stand in the field as text, from which an edit can start. */
  private showNodes(): void {
    const { placeholder } = this.nodes;
    if (!this.design.nodes.trim() && placeholder !== "automatic") this.nodes.value = placeholder;
  }

  /** The message stays until the next answer, so that typing does not make the form jump. */
  outdateFailure(): void {
    if (this.faulty) find(`#${this.faulty}-error`).classList.add("outdated");
  }

  showFailure({ field, message, arrays = [], map }: Partial<Failure> = {}): void {
    if (this.faulty) setError(this.faulty);
    if (field) setError(field, message);
    this.faulty = field;
    const items = arrays.map(({ name, shape, line }) =>
      element("li", {}, element("code", {}, name), `: ${shape}, line ${line}`),
    );
    find("#arrays").hidden = items.length === 0;
    find("#arrays ul").replaceChildren(...items);
    const offer = find("#arrays button");
    offer.hidden = !map || map === this.design.map;
    offer.textContent = `Try ${map}`;
    offer.onclick = () => this.edit.design({ map });
  }
}

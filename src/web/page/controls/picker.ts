// The catalogue as a combobox. Typing searches; only a choice changes the design.
import { type CatalogueEntry, listMethods } from "../../../catalogue/catalogue.js";
import type { Design } from "../../state.js";
import { fieldsOf, isNamed, search, summary } from "../../search.js";
import { element, find } from "../dom.js";

export class Picker {
  private readonly input = find<HTMLInputElement>("#base");
  private readonly list = find("#matches");
  private readonly entries = listMethods();
  private matches: CatalogueEntry[] = [];
  private active = 0;
  private chosen = "";

  constructor(private readonly choose: (fields: Partial<Design>) => void) {
    const { input, list } = this;
    input.oninput = () => this.open(input.value);
    input.onfocus = () => input.select();
    input.onclick = () => list.hidden && (input.select(), this.open(""));
    input.onblur = () => this.close();
    input.onkeydown = (event) => this.press(event);
    // The focus stays in the field.
    list.onmousedown = (event) => event.preventDefault();
  }

  show(base: string): void {
    if (base === this.chosen) return;
    this.chosen = base;
    this.close();
  }

  private open(query: string): void {
    // GARK methods are listed after the bases, and only for a query.
    const bases = this.entries.filter(({ companion }) => !companion);
    const derived = query ? this.entries.filter(({ companion }) => companion) : [];
    this.matches = search([...bases, ...derived], query);
    const options = this.matches.map((entry, i) => {
      const about = element("small", {}, summary(entry));
      const option = element("li", { role: "option", id: `match-${i}` }, entry.name, " ", about);
      return Object.assign(option, { onclick: () => this.take(entry) });
    });
    const none = element("li", { class: "hint" }, "No method matches. Paste its tableau instead.");
    this.list.replaceChildren(...(options.length > 0 ? options : [none]));
    this.setOpen(true);
    this.activate(query ? 0 : this.matches.findIndex((entry) => isNamed(entry, this.chosen)));
  }

  private close(): void {
    const entry = this.entries.find((each) => isNamed(each, this.chosen));
    this.input.value = entry?.name ?? this.chosen;
    this.input.removeAttribute("aria-activedescendant");
    find("#about").textContent = entry ? summary(entry) : "";
    find("#about").title = entry?.citation ?? "";
    this.setOpen(false);
  }

  private setOpen(isOpen: boolean): void {
    this.list.hidden = !isOpen;
    this.input.ariaExpanded = String(isOpen);
  }

  private activate(index: number): void {
    if (this.matches.length === 0) return;
    this.active = Math.max(0, Math.min(this.matches.length - 1, index));
    [...this.list.children].forEach(
      (option, i) => (option.ariaSelected = String(i === this.active)),
    );
    this.input.setAttribute("aria-activedescendant", `match-${this.active}`);
    this.list.children[this.active].scrollIntoView({ block: "nearest" });
  }

  private take(entry: CatalogueEntry): void {
    this.choose(fieldsOf(entry));
    this.close();
  }

  private press(event: KeyboardEvent): void {
    const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (move && this.list.hidden) this.open("");
    else if (move) this.activate(this.active + move);
    else if (this.list.hidden) return;
    else if (event.key === "Escape") this.close();
    else if (event.key === "Enter" && this.matches.length > 0) this.take(this.matches[this.active]);
    else return;
    event.preventDefault();
  }
}

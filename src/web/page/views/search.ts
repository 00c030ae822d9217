// The card of a search, for nodes or for a base. What it finds becomes the design, and Undo takes
// that back.
import { type Lane, laneFor, type Listener } from "../../lane.js";
import type { Failure, Search, SearchPart } from "../../protocol.js";
import { type Design, edited } from "../../state.js";
import { element, find, sentence } from "../dom.js";
import { grid } from "./tables.js";

type Name = "optimize" | "base";

export class SearchView implements Listener<Name> {
  readonly lane: Lane<Name>;
  private design?: Design;
  private readonly bar: HTMLProgressElement;
  private readonly message: HTMLElement;
  private readonly status: HTMLElement;
  private readonly found: HTMLElement;
  /** Ends the search early with its best result. Not every search has this button. */
  private readonly enough?: HTMLElement;

  constructor(
    task: Name,
    private readonly card: HTMLElement,
    private readonly edit: (fields: Partial<Design>) => void,
    private readonly changed: () => void,
  ) {
    this.lane = laneFor(task, this);
    this.bar = find("progress", card);
    [this.message, this.status, this.found, this.enough] = [
      ".message",
      ".status",
      ".found",
      ".enough",
    ].map((x) => find(x, card));
    const opener = find(`[aria-controls=${card.id}]`);
    opener.onclick = () => {
      card.hidden = !card.hidden;
      opener.ariaExpanded = String(!card.hidden);
      if (card.hidden) this.cancel();
      else card.scrollIntoView({ block: "nearest" });
    };
    card.onsubmit = (event) => {
      event.preventDefault();
      if (this.lane.busy) return this.cancel();
      this.lane.forget();
      this.lane.ask({ design: this.design!, search: this.options() });
    };
    if (this.enough) this.enough.onclick = () => this.lane.interrupt();
  }

  /** A search and its result belong to one design. */
  show(design: Design): void {
    if (JSON.stringify(design) === JSON.stringify(this.design)) return;
    this.design = design;
    this.clear();
    this.cancel();
  }

  cancel(): void {
    if (!this.lane.busy) return;
    this.lane.cancel();
    this.end({ message: "the search was cancelled, and has changed nothing" });
  }

  begin(): void {
    this.clear();
    this.bar.removeAttribute("value");
    this.showBusy();
  }

  part(part: SearchPart): void {
    if (part.kind === "progress") {
      this.bar.value = part.share;
      this.status.textContent = part.text ?? "";
      return;
    }
    const notes = [...part.notes];
    if (part.fields) {
      this.design = edited(this.design!, part.fields);
      this.edit(part.fields);
      notes.push("The result is now the design; Undo restores the earlier one.");
    }
    this.found.replaceChildren(
      grid(part.table.map((row) => row.map((text) => [text]))),
      element("p", { class: "hint" }, notes.join(" ")),
    );
  }

  end(failure?: Failure): void {
    if (failure) this.message.textContent = sentence(failure.message);
    this.status.replaceChildren();
    this.showBusy();
  }

  private options(): Search {
    const fields = [...this.card.querySelectorAll<HTMLInputElement>("[data-option]")];
    return Object.fromEntries(
      fields.map(({ dataset, type, checked, value }) => [
        dataset.option,
        type === "checkbox" ? (checked ? "1" : "") : value,
      ]),
    );
  }

  private clear(): void {
    this.message.replaceChildren();
    this.found.replaceChildren();
  }

  private showBusy(): void {
    for (const part of [this.bar, this.enough]) if (part) part.hidden = !this.lane.busy;
    find(".primary", this.card).textContent = this.lane.busy ? "Cancel" : "Search";
    this.changed();
  }
}

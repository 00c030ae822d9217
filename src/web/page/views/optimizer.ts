// The optimiser's card. What it finds becomes the design, and Undo takes that back.
import { type Listener, laneFor } from "../../lane.js";
import type { Failure, Search, SearchPart } from "../../protocol.js";
import { type Design, edited } from "../../state.js";
import { element, find, sentence } from "../dom.js";
import { grid } from "./tables.js";

function search(): Search {
  const field = (name: string): HTMLInputElement => find(`#search-${name}`);
  return {
    region: field("region").value,
    count: field("count").value,
    evaluations: field("evaluations").value,
    maxCoefficient: field("largest").value,
    inside: field("inside").checked,
    noCusp: field("cusp").checked,
  };
}

export class OptimizerView implements Listener<"optimize"> {
  readonly lane = laneFor("optimize", this);
  private design?: Design;
  private readonly bar = find<HTMLProgressElement>("#optimizer progress");
  private readonly message = find("#optimizer .message");
  private readonly found = find("#found");

  constructor(
    private readonly edit: (fields: Partial<Design>) => void,
    private readonly changed: () => void,
  ) {
    const [card, opener] = [find("#optimizer"), find("#optimize")];
    opener.onclick = () => {
      card.hidden = !card.hidden;
      opener.ariaExpanded = String(!card.hidden);
      if (card.hidden) this.cancel();
    };
    card.onsubmit = (event) => {
      event.preventDefault();
      if (this.lane.busy) return this.cancel();
      this.lane.forget();
      this.lane.ask({ design: this.design!, search: search() });
    };
  }

  /** A search and its result belong to one design. */
  show(design: Design): void {
    if (JSON.stringify(design) === JSON.stringify(this.design)) return;
    this.design = design;
    this.cancel();
    this.message.replaceChildren();
    this.found.replaceChildren();
  }

  cancel(): void {
    if (!this.lane.busy) return;
    this.lane.cancel();
    this.end({ message: "the search was cancelled, and the design is as it was" });
  }

  begin(): void {
    this.message.replaceChildren();
    this.found.replaceChildren();
    this.bar.removeAttribute("value");
    this.showBusy();
  }

  part(part: SearchPart): void {
    if (part.kind === "progress") return void (this.bar.value = part.share);
    const notes = [...part.notes];
    if (part.fields) {
      this.design = edited(this.design!, part.fields);
      this.edit(part.fields);
      notes.push("The design now has these nodes; Undo restores the earlier ones.");
    }
    this.found.replaceChildren(
      grid(part.table.map((row) => row.map((text) => [text]))),
      element("p", { class: "hint" }, notes.join(" ")),
    );
  }

  end(failure?: Failure): void {
    if (failure) this.message.textContent = sentence(failure.message);
    this.showBusy();
  }

  private showBusy(): void {
    this.bar.hidden = !this.lane.busy;
    find("#search").textContent = this.lane.busy ? "Cancel" : "Search";
    this.changed();
  }
}

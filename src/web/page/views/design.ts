// Shows the parts of the design task as they come.
import type { Advice, DesignPart, Failure } from "../../protocol.js";
import type { Design } from "../../state.js";
import { button, element, find, patch, sentence, setCurrent } from "../dom.js";
import { TableauPanel } from "./tableau.js";
import { claimItems, comparison, heading } from "./tables.js";

const RESULTS = [
  "#title",
  "#nearMiss",
  "#shortage",
  "#entries",
  "#claims",
  "#checks",
  "#analysis",
  "#comparison .result",
];

function fill(selector: string, children: (Node | string)[]): void {
  patch(find(selector), children);
  setCurrent(find(selector), true);
}

export class DesignView {
  private readonly own = new TableauPanel(find("#companion"), find("#entries"));
  private readonly pinned = new TableauPanel(find("#pinned"), find("#pinned .result"));

  constructor(private readonly edit: (fields: Partial<Design>) => void) {}

  outdate(pinChanged: boolean): void {
    for (const selector of RESULTS) setCurrent(find(selector), false);
    if (pinChanged) this.showPin({ kind: "pin" });
    find("#companion .message").replaceChildren();
    find<HTMLButtonElement>("#pin").disabled = true;
  }

  show(part: Exclude<DesignPart, { kind: "nodes" | "derived" }>): void {
    switch (part.kind) {
      case "tableau":
        fill("#title", heading(part.tableau));
        this.own.show(part.tableau);
        setCurrent(find("#entries"), true);
        fill("#claims", claimItems(part.claims));
        find<HTMLButtonElement>("#pin").disabled = false;
        document.title = `${part.tableau.name} · GARK workbench`;
        return;
      case "shortage":
      case "nearMiss":
        return this.showAdvice(`#${part.kind}`, part.advice);
      case "pin":
        return this.showPin(part);
      case "checks":
      case "analysis":
        return fill(`#${part.kind}`, claimItems(part.claims));
      case "comparison":
        return fill("#comparison .result", comparison(part));
    }
  }

  showFailure({ field, message }: Failure): void {
    const dimmed = find("#entries table") ? " Dimmed results belong to an earlier design." : "";
    find("#companion .message").textContent =
      (field ? "No companion for this input: see the marked field." : sentence(message)) + dimmed;
    if (find("#shortage").dataset.current === "false") this.showAdvice("#shortage");
  }

  private showAdvice(selector: string, advice?: Advice): void {
    const remedies = advice?.remedies.map(({ label, fields }) =>
      button(label, () => this.edit(fields)),
    );
    find(selector).replaceChildren(
      ...(advice ? [element("p", {}, sentence(advice.text)), ...remedies!] : []),
    );
    setCurrent(find(selector), true);
  }

  private showPin({ tableau, error }: DesignPart & { kind: "pin" }): void {
    patch(find("#pinned-title"), tableau ? heading(tableau) : ["Pinned"]);
    find("#pinned .message").textContent = error ? sentence(error) : "";
    this.pinned.show(tableau);
  }
}

import type { Listener } from "../../lane.js";
import type { Failure, PlotPart } from "../../protocol.js";
import { setError } from "../controls/form.js";
import { button, download, element, find, sentence, setCurrent, withoutFlags } from "../dom.js";
import { sectionElements } from "./tables.js";

/** The plots stack their panels below this width. A little less room only scales them down. */
const TWO_PANELS = 560;

export class PlotView implements Listener<"convergence" | "picture" | "history"> {
  progress = "";
  width = 0;
  private faulty?: Failure["field"];
  private readonly figure: HTMLElement;
  private readonly message: HTMLElement;
  private readonly image = element("img");
  private readonly caption = element("figcaption");

  constructor(
    private readonly card: HTMLElement,
    private readonly changed: () => void,
  ) {
    this.figure = find("figure", card);
    this.message = find(".message", card);
    this.measure();
  }

  /** Sets the width to draw at, and says whether it changed. Measuring forces a layout. */
  measure(): boolean {
    const before = this.width;
    const room = 10 * Math.floor((this.card.clientWidth - 32) / 10);
    this.width =
      room >= 0.8 * TWO_PANELS ? Math.max(TWO_PANELS, Math.min(room, 1200)) : Math.max(280, room);
    return this.width !== before;
  }

  begin(): void {
    this.progress = "";
    this.message.replaceChildren();
    if (this.faulty) setError(this.faulty);
    this.faulty = undefined;
    setCurrent(this.figure, false);
  }

  part(part: PlotPart): void {
    if (part.kind === "progress") {
      this.progress = part.text;
      return this.changed();
    }
    const { title, caption, findings, svg, csv, section } = part;
    // As an image, a plot can neither run nor load anything.
    this.image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
    this.image.alt = title;
    const saves = Object.entries({ svg, csv }).map(([extension, text]) =>
      button(extension.toUpperCase(), () => download(title, extension, text)),
    );
    this.caption.replaceChildren(
      ...findings.map((finding) => element("p", {}, withoutFlags(finding))),
      element("footer", {}, element("p", { class: "hint" }, caption), ...saves),
      ...(section ? [element("div", { class: "sections" }, ...sectionElements(section))] : []),
    );
    if (!this.image.isConnected) this.figure.append(this.image, this.caption);
    setCurrent(this.figure, true);
  }

  end(failure?: Failure): void {
    this.faulty = failure?.field;
    if (failure?.field) setError(failure.field, failure.message);
    else if (failure) {
      this.message.textContent = sentence(failure.message);
      this.figure.replaceChildren();
    }
    this.changed();
  }
}

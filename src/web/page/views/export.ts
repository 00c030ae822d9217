import type { AdapterFormat, ExportFormat } from "../../../formats/write/index.js";
import { commandFor } from "../../command.js";
import type { Listener } from "../../lane.js";
import type { Failure, Tasks, Writing } from "../../protocol.js";
import { PASTED, type State, type View } from "../../state.js";
import { copy, download, element, find, sentence, setCurrent } from "../dom.js";
import { setError } from "../controls/form.js";

type File = Tasks["export"]["part"];

const FORMATS: Record<ExportFormat, [label: string, extension: string]> = {
  latex: ["LaTeX", "tex"],
  text: ["Text", "txt"],
  json: ["JSON", "json"],
  csv: ["CSV", "csv"],
  c: ["C", "h"],
  fortran: ["Fortran", "f90"],
  python: ["Python", "py"],
  julia: ["Julia", "jl"],
  matlab: ["MATLAB", "m"],
  mathematica: ["Mathematica", "wl"],
};

/** The opening comment of each file names it, so these are saved under fixed names. */
const ADAPTERS: Record<AdapterFormat, [label: string, extension: string, stem: string]> = {
  arkode: ["ARKODE", "h", "gark"],
  petsc: ["PETSc", "h", "gark"],
  scipy: ["SciPy", "py", "gark_solver"],
};

const group = (label: string, formats: Record<string, string[]>): HTMLElement =>
  element(
    "optgroup",
    { label },
    ...Object.entries(formats).map(([value, [text]]) => element("option", { value }, text)),
  );

/** Laying out more than this would hold up the page. */
const LONGEST_PREVIEW = 20_000;

export class ExportView implements Listener<"export"> {
  private readonly format = find<HTMLSelectElement>("#format");
  private readonly digits = find<HTMLInputElement>("#digits");
  private readonly forcing = find<HTMLInputElement>("#forcing");
  private readonly corrected = find<HTMLInputElement>("#corrected");
  private history: View["history"] = "none";
  private readonly message = find("#export .message");
  private file?: File;

  constructor(
    edited: () => void,
    private readonly changed: () => void,
  ) {
    this.format.append(group("Coefficients", FORMATS), group("For a solver", ADAPTERS));
    this.format.oninput =
      this.digits.oninput =
      this.forcing.oninput =
      this.corrected.oninput =
        edited;
    const chosen = (): string[] => ({ ...FORMATS, ...ADAPTERS })[this.writing().format];
    find("#copy").onclick = () => copy(this.file!.text, chosen()[0]);
    find("#download").onclick = () => {
      const [, extension, stem = this.file!.name] = chosen();
      download(stem, extension, this.file!.text);
    };
  }

  /** The choices that apply to the format. Code always has G, and an adapter has doubles. */
  private writing(): Writing {
    const format = this.format.value as Writing["format"];
    this.digits.hidden = format in ADAPTERS;
    const canChoose = ["latex", "text", "json"].includes(format);
    find("#forcing-field").hidden = !canChoose;
    const digits = this.digits.hidden ? "" : this.digits.value;
    find("#corrected-field").hidden = this.history === "none";
    return {
      format,
      digits,
      ...(canChoose && this.forcing.checked && { stageForcing: true }),
      ...(this.history !== "none" && this.corrected.checked && { history: this.history }),
    };
  }

  request({ design }: State): Tasks["export"]["request"] {
    return { design, ...this.writing() };
  }

  show({ design, view }: State): void {
    this.history = view.history;
    const command = commandFor(design, this.writing());
    find("#command").textContent = command.slice(0, LONGEST_PREVIEW);
    find("#copy-command").onclick = () => copy(command, "Command");
    find("#save-paste").hidden = !design.pasted;
    find("#save-paste").onclick = () => download(PASTED, "txt", design.tableau);
  }

  begin(): void {
    this.setFile(undefined);
    this.message.replaceChildren();
    find("#export-notes").replaceChildren();
    setError("digits");
  }

  part(file: File): void {
    const { text, warning, notes } = file;
    find("#export-notes").textContent = notes.map(sentence).join(" ");
    const rest = text.length > LONGEST_PREVIEW ? "\n… (Copy and Download give it all)" : "";
    find("#output").textContent = text.slice(0, LONGEST_PREVIEW) + rest;
    this.message.textContent = warning ? sentence(warning) : "";
    this.setFile(file);
  }

  end(failure?: Failure): void {
    if (failure?.field === "digits") setError("digits", failure.message);
    else if (failure) {
      this.message.textContent = sentence(failure.message);
      find("#output").replaceChildren();
    }
    this.changed();
  }

  private setFile(file?: File): void {
    this.file = file;
    setCurrent(find("#output"), file !== undefined);
    for (const id of ["#copy", "#download"]) find<HTMLButtonElement>(id).disabled = !file;
  }
}

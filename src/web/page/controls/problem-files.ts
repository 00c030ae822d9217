// The files of the user's own problem. They are read in the browser, and go nowhere.
import { attempt } from "../../../errors.js";
import { decodeText } from "../../../formats/read/decode.js";
import { limits } from "../../../limits.js";
import type { Attachment } from "../../protocol.js";
import { find } from "../dom.js";
import { setError } from "./form.js";

const isArray = ({ name }: File): boolean => /\.(?:mtx|mm|gz|csv|tsv|dat)$/i.test(name);

export class ProblemFiles {
  attached: Attachment[] = [];
  private serial = 0;

  /** `changed` gets the text of the problem, if that was among the files. */
  constructor(private readonly changed: (text?: string) => void) {
    const [input, area] = [find<HTMLInputElement>("#files"), find("#own")];
    find("#open-files").onclick = () => input.click();
    input.onchange = async () => {
      await this.add([...input.files!]);
      input.value = "";
    };
    find("#ownProblem").addEventListener("input", () => setError("files"));
    area.ondragover = (event) => event.preventDefault();
    area.ondrop = (event) => {
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      void this.add([...event.dataTransfer.files]);
    };
  }

  private async add(files: File[]): Promise<void> {
    setError("files");
    const main = files.find(({ name }) => /\.json$/i.test(name)) ?? files.find((x) => !isArray(x));
    const others = files.filter((file) => file !== main);
    this.attached = [
      ...this.attached.filter(({ file }) => !others.some(({ name }) => name === file.name)),
      ...others.map((file) => ({ file, serial: this.serial++ })),
    ];
    const names = this.attached.map(({ file }) => file.name);
    if (names.length > 0) find("#file-names").textContent = `Open: ${names.join(", ")}`;
    if (!main) return this.changed();
    if (main.size > limits.fileSize) {
      const cause = `is past the page's limit of ${limits.fileSize} bytes`;
      return setError("files", `${main.name} ${cause}; keep large arrays in .mtx files`);
    }
    const bytes = new Uint8Array(await main.arrayBuffer());
    const { value: text, refusal } = attempt(() => decodeText(bytes));
    if (refusal) setError("files", `${main.name}: ${refusal}`);
    else this.changed(text);
  }
}

// What passes between the page and its workers. A task answers a request in parts, the quick ones first.
import type { DerivedMethod } from "../design/derive.js";
import type { FoundArray } from "../formats/read/roles/checks/refusal.js";
import type { AdapterFormat, ExportFormat } from "../formats/write/index.js";
import type { PropertyColumn, PropertyTables } from "../report/topics/side-by-side.js";
import type { TopicName } from "../report/topics/topics.js";
import type { Span, Run, SetSection } from "../report/topics/typeset.js";
import type { Claim } from "../report/topics/verdicts.js";
import type { LineNode } from "./snap.js";
import type { Design, Field, View } from "./state.js";
import type { Packed } from "./worker/packing.js";

export type { Claim, Span as Piece, Run as Line };

/** The base or the companion: c, the rows of A, and then the weights. */
export interface BlockView {
  rows: Span[][];
  /** The names of c, A and each row of weights. */
  labels: string[];
  /** Of each column, in digits. */
  widths: number[];
}

export interface TableauView {
  name: string;
  origin: string;
  base: BlockView;
  companion: BlockView;
  notes: Run[];
}

/** A warning, such as that the nodes cost order, and the changes to the design that mend it. */
export interface Advice {
  text: string;
  remedies: { label: string; fields: Partial<Design> }[];
}

export type Column = PropertyColumn & { role: "base" | "companion" | "pinned" };

/** The methods that the design task has derived. The other tasks derive none. */
export interface Derived {
  own: DerivedMethod;
  pinned?: DerivedMethod;
  pinRefusal?: string;
}

export type DesignPart =
  | { kind: "nodes"; nodes: LineNode[]; stages: number[]; order: number }
  | { kind: "shortage" | "nearMiss"; advice?: Advice }
  | { kind: "tableau"; tableau: TableauView; claims: Claim[] }
  | { kind: "derived"; derived: Packed<Derived> }
  | { kind: "checks" | "analysis"; claims: Claim[] }
  | { kind: "pin"; tableau?: TableauView; error?: string }
  | ({ kind: "comparison" } & PropertyTables<Column>);

export type PlotPart =
  | { kind: "progress"; text: string }
  | {
      kind: "plot";
      title: string;
      caption: string;
      svg: string;
      csv: string;
      findings: string[];
      section?: SetSection;
    };

/** The text of the fields of a search, by the names of its options. A box that is ticked has "1". */
export type Search = Partial<Record<string, string>>;

export type SearchPart =
  | { kind: "progress"; share: number; text?: string }
  | { kind: "found"; fields?: Partial<Design>; table: string[][]; notes: string[] };

interface Pair {
  design: Design;
  pin?: Design;
}

export interface Look {
  theme: "light" | "dark";
  width: number;
}

/** A file that the user's problem may name. `serial` tells it from an earlier one of that name. */
export interface Attachment {
  file: File;
  serial: number;
}

export type ProblemChoice = Pick<View, "problem" | "lambda" | "ownProblem" | "nonlinear"> & {
  files: Attachment[];
};

/** The choices of an export. */
export interface Writing {
  format: ExportFormat | AdapterFormat;
  digits: string;
  stageForcing?: true;
  history?: View["history"];
}

export interface Tasks {
  design: { request: Pair & Pick<View, "numbers">; part: DesignPart };
  convergence: {
    request: Pair & Look & ProblemChoice & Pick<View, "study" | "steps" | "history">;
    part: PlotPart;
  };
  picture: { request: Pair & Look & Pick<View, "picture">; part: PlotPart };
  history: { request: { design: Design } & Look & Pick<View, "history">; part: PlotPart };
  export: {
    request: { design: Design } & Writing;
    part: { name: string; text: string; warning?: string; notes: string[] };
  };
  details: { request: { design: Design; topic: TopicName; width: number }; part: SetSection[] };
  optimize: { request: { design: Design; search: Search }; part: SearchPart };
  base: Tasks["optimize"];
}

export type TaskName = keyof Tasks;

export interface Send<Name extends TaskName> {
  /** Sends a part, and then rejects if a newer request has come. */
  (part: Tasks[Name]["part"]): Promise<void>;
  /** Sends a part from within a computation that cannot pause. */
  now(part: Tasks[Name]["part"]): void;
  /** Aborted when the user asks for the best result so far. */
  interruption?: AbortSignal;
}

export interface Failure {
  message: string;
  /** The input that caused it. */
  field?: Field | "digits" | "lambda" | "steps" | "ownProblem";
  /** The arrays of a pasted text whose roles are not clear, and a choice of roles to try. */
  arrays?: FoundArray[];
  map?: string;
}

export interface Job<Name extends TaskName = TaskName> {
  id: number;
  task: Name;
  request: Tasks[Name]["request"];
  derived?: Packed<Derived>;
}

export type Reply<Name extends TaskName = TaskName> = { id: number } & (
  | { type: "started" }
  | { type: "part"; part: Tasks[Name]["part"] }
  | { type: "ended"; failure?: Failure }
);

// Keeps the results in step with the state. The tableau comes first; plots and exports wait for it.
import { type Lane, laneFor, type Listener } from "../lane.js";
import type {
  DesignPart,
  Failure,
  Job,
  Look,
  ProblemChoice,
  TaskName,
  Tasks,
} from "../protocol.js";
import { relevant, type State } from "../state.js";
import type { Edits, Form } from "./controls/form.js";
import type { NumberLine } from "./controls/number-line.js";
import { ProblemFiles } from "./controls/problem-files.js";
import { afterPaint, find } from "./dom.js";
import { DesignView } from "./views/design.js";
import { DetailsView } from "./views/details.js";
import { ExportView } from "./views/export.js";
import { PlotView } from "./views/plot.js";
import { SearchView } from "./views/search.js";

/** A task that works on the methods that the design task has derived. */
interface Follower {
  readonly lane: Pick<Lane<TaskName>, "busy" | "cancel">;
  update(state: State, derived?: Job["derived"]): void;
}

function follower<Name extends TaskName>(
  name: Name,
  view: Listener<Name>,
  /** Undefined where nothing is asked for. */
  requestFor: (state: State) => Tasks[Name]["request"] | undefined,
): Follower {
  const lane = laneFor(name, view);
  const update: Follower["update"] = (state, derived) => {
    const request = requestFor(state);
    if (!request) return lane.forget();
    if (derived) return lane.ask(request, derived);
    if (lane.has(request)) return;
    lane.forget();
    view.begin();
  };
  return { lane, update };
}

export class Results implements Listener<"design"> {
  private state!: State;
  private readonly lane = laneFor("design", this);
  private readonly followers: Follower[];
  private readonly view: DesignView;
  private readonly convergence: PlotView;
  private readonly exports: ExportView;
  private readonly searches: SearchView[];
  private readonly files: ProblemFiles;
  /** The methods of the current state, once they are there. */
  private derived?: Job["derived"];
  /** What waits until the tableau has been drawn. */
  private held?: (() => void)[];
  private isCancelled = false;
  /** Those that Cancel stopped. They wait for Resume, and the others carry on. */
  private stopped: Follower[] = [];

  constructor(
    private readonly form: Form,
    private readonly line: NumberLine,
    edit: Edits,
    theme: () => Look["theme"],
  ) {
    const changed = (): void => this.showStatus();
    const picture = new PlotView(find("#picture"), changed);
    const history = new PlotView(find("#history"), changed);
    const details = new DetailsView(changed);
    this.view = new DesignView(edit.design);
    this.convergence = new PlotView(find("#convergence"), changed);
    this.exports = new ExportView(() => this.refresh(), changed);
    this.searches = [
      new SearchView("optimize", find("#optimizer"), edit.design, changed),
      new SearchView("base", find("#designer"), edit.design, changed),
    ];
    this.files = new ProblemFiles((ownProblem) => edit.view(ownProblem ? { ownProblem } : {}));
    let resizeTimer: ReturnType<typeof setTimeout>;
    new ResizeObserver(() => {
      clearTimeout(resizeTimer);
      resizeTimer = setTimeout(() => {
        const moved = [picture, this.convergence, history, details].map((view) => view.measure());
        if (moved.includes(true)) this.refresh();
      }, 150);
    }).observe(find("#plots"));
    const look = ({ width }: PlotView): Look => ({ theme: theme(), width });
    this.followers = [
      follower("convergence", this.convergence, ({ design, pin, view }) => ({
        design,
        pin,
        study: view.study,
        history: view.history,
        steps: relevant(view).steps,
        ...this.problem(),
        ...look(this.convergence),
      })),
      follower("picture", picture, ({ design, pin, view }) => ({
        design,
        pin,
        picture: view.picture,
        ...look(picture),
      })),
      follower("history", history, ({ design, view }) =>
        view.history === "none" ? undefined : { design, history: view.history, ...look(history) },
      ),
      follower("details", details, ({ design, view: { topic } }) =>
        topic === "none" ? undefined : { design, topic, width: details.width },
      ),
      follower("export", this.exports, (state) => this.exports.request(state)),
    ];
    find("#status button").onclick = () =>
      this.isCancelled ? this.show(this.state) : this.cancel();
    addEventListener("keydown", ({ key, defaultPrevented }) => {
      if (key !== "Escape" || defaultPrevented) return;
      const search = this.searches.find(({ lane }) => lane.busy);
      if (search) search.cancel();
      else if (this.lanes.some(({ busy }) => busy)) this.cancel();
    });
  }

  show(state: State): void {
    const { design, pin, view } = state;
    const request = { design, pin, numbers: view.numbers };
    const [isNew, pinChanged] = [!this.lane.has(request), pin !== this.state?.pin];
    [this.state, this.isCancelled, this.stopped] = [state, false, []];
    this.lane.ask(request);
    if (isNew) this.view.outdate(pinChanged);
    for (const search of this.searches) search.show(design);
    this.refresh();
  }

  /** Brings the plots and the export up to date, also after a change of the theme. */
  refresh(): void {
    this.exports.show(this.state);
    for (const each of this.followers)
      each.update(this.state, this.stopped.includes(each) ? undefined : this.derived);
    this.showStatus();
  }

  begin(): void {
    this.derived = this.held = undefined;
    this.form.outdateFailure();
  }

  part(part: DesignPart): void {
    if (this.held) return void this.held.push(() => this.part(part));
    if (part.kind === "nodes") {
      this.line.show(part.nodes, part.stages);
      return this.form.showDefaults(part.nodes.map(({ text }) => text).join(", "), part.order);
    }
    if (part.kind === "derived") {
      this.derived = part.derived;
      return this.refresh();
    }
    this.view.show(part);
    if (part.kind !== "tableau") return;
    this.form.showFailure();
    // With few cores, the other workers and the later parts would delay the tableau.
    const held: (() => void)[] = (this.held = []);
    afterPaint(() => {
      if (this.held !== held) return;
      this.held = undefined;
      held.forEach((action) => action());
      this.showStatus();
    });
  }

  end(failure?: Failure): void {
    if (this.held) return void this.held.push(() => this.end(failure));
    if (failure) {
      this.form.showFailure(failure);
      this.view.showFailure(failure);
    }
    this.showStatus();
  }

  private problem(): ProblemChoice {
    const { problem, lambda, ownProblem, nonlinear } = relevant(this.state.view);
    return {
      problem,
      lambda,
      ownProblem,
      nonlinear,
      files: problem === "own" ? this.files.attached : [],
    };
  }

  private get lanes(): Follower["lane"][] {
    return [this.lane, ...this.followers.map(({ lane }) => lane)];
  }

  private cancel(): void {
    this.stopped.push(...this.followers.filter(({ lane }) => lane.busy));
    this.lanes.forEach((lane) => lane.cancel());
    this.isCancelled = true;
    this.form.showFailure();
    this.showStatus();
  }

  private showStatus(): void {
    const isBusy = this.held !== undefined || this.lanes.some(({ busy }) => busy);
    const { progress } = this.convergence;
    const detail = this.followers[0].lane.busy && progress ? `: ${progress}` : "…";
    const work = this.lane.busy ? (this.derived ? "Checking…" : "Deriving…") : `Computing${detail}`;
    find("main").ariaBusy = String(isBusy || this.searches.some(({ lane }) => lane.busy));
    find("#status").hidden = !isBusy && !this.isCancelled;
    find("#status span").textContent = this.isCancelled
      ? "Cancelled. Dimmed results are out of date."
      : work;
    find("#status button").textContent = this.isCancelled ? "Resume" : "Cancel (Esc)";
  }
}

// One worker for one task. Only answers to the latest request are passed on.
import type { Failure, Job, Reply, TaskName, Tasks } from "./protocol.js";

/** Milliseconds that a worker may stay on an outdated request before it is replaced. */
const PATIENCE = 800;

export interface Listener<Name extends TaskName> {
  /** What was shown so far is out of date. */
  begin(): void;
  part(part: Tasks[Name]["part"]): void;
  end(failure?: Failure): void;
}

export class Lane<Name extends TaskName> {
  busy = false;
  private worker?: Worker;
  private latest?: Job<Name>;
  private count = 0;
  /** The job that the worker has started and not ended. */
  private running?: number;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly task: Name,
    private readonly listener: Listener<Name>,
    private readonly spawn: () => Worker,
  ) {}

  /** Whether this request is the one that is being answered, or was answered last. */
  has(request: Tasks[Name]["request"]): boolean {
    return JSON.stringify(request) === JSON.stringify(this.latest?.request);
  }

  ask(request: Tasks[Name]["request"], derived?: Job["derived"]): void {
    if (this.has(request)) return;
    this.latest = { id: ++this.count, task: this.task, request, derived };
    this.busy = true;
    this.listener.begin();
    this.open().postMessage(this.latest);
    this.watch();
  }

  /** Drops the request. The worker is kept if it gets free soon. */
  forget(): void {
    [this.latest, this.busy] = [undefined, false];
    this.watch();
  }

  /** Drops the request, and stops the work at once. */
  cancel(): void {
    if (!this.busy) return;
    this.close();
    this.forget();
  }

  /** Asks the task to end early, with the best that it has. */
  interrupt(): void {
    this.worker?.postMessage("interrupt");
  }

  private open(): Worker {
    if (this.worker) return this.worker;
    const worker = (this.worker = this.spawn());
    worker.onmessage = ({ data }) => worker === this.worker && this.receive(data);
    worker.onerror = ({ message = "its script could not be loaded" }) => {
      if (worker !== this.worker) return;
      const wasBusy = this.busy;
      this.close();
      this.forget();
      if (wasBusy) this.listener.end({ message: `the computation stopped: ${message}` });
    };
    return worker;
  }

  private close(): void {
    this.worker?.terminate();
    this.worker = this.running = undefined;
  }

  private watch(): void {
    if (this.running === undefined || this.running === this.latest?.id) {
      clearTimeout(this.timer);
      this.timer = undefined;
      return;
    }
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.close();
      if (this.latest) this.open().postMessage(this.latest);
    }, PATIENCE);
  }

  private receive(reply: Reply<Name>): void {
    if (reply.type !== "part") this.running = reply.type === "started" ? reply.id : undefined;
    this.watch();
    if (reply.id !== this.latest?.id) return;
    if (reply.type === "part") this.listener.part(reply.part);
    if (reply.type !== "ended") return;
    this.busy = false;
    this.listener.end(reply.failure);
  }
}

/** The workers' script lies beside the page's. */
export const laneFor = <Name extends TaskName>(name: Name, listener: Listener<Name>): Lane<Name> =>
  new Lane(
    name,
    listener,
    () => new Worker(new URL("worker.js", import.meta.url), { type: "module", name }),
  );

// Small helpers. Users' text only ever enters the page as a text node or an attribute.

export const find = <T extends HTMLElement = HTMLElement>(
  selector: string,
  within: ParentNode = document,
): T => within.querySelector<T>(selector)!;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

export function button(label: string, action: () => void): HTMLButtonElement {
  return Object.assign(element("button", { type: "button" }, label), { onclick: action });
}

/** The library's texts name flags where the page has fields. */
export const withoutFlags = (text: string): string =>
  text
    .replace(/^--map(?= \S+:)/, "Role")
    .replace(/^--map: /, "")
    .replace(/--map\b/g, "the field “Roles”")
    .replace(/--set\b/g, "the field “Values”")
    .replace(/--tolerance\b(?= \d)/g, "the tolerance")
    .replace(/--tolerance\b/g, "the field “Tolerance”")
    .replace(/--nonlinear (\w+)/g, "the choice “$1” for f")
    .replace(/--history\b/g, "the history correction")
    .replace(/, or give --order \d+ if that is meant/g, "");

/** The library's messages are written to follow "error:". */
export function sentence(message: string): string {
  return withoutFlags(message.length > 700 ? `${message.slice(0, 700)}…` : message)
    .replace(/^[a-z](?=[a-z]*[ :])/, (first) => first.toUpperCase())
    .replace(/[^.?…]$/, "$&.");
}

/** Milliseconds before an outdated result is dimmed, so that a quick update does not flicker. */
const GRACE = 150;
const dimming = new Map<HTMLElement, ReturnType<typeof setTimeout>>();

/** A result that is not current is dimmed, and its buttons are off. */
export function setCurrent(result: HTMLElement, isCurrent: boolean): void {
  if (result.dataset.current === String(isCurrent)) return;
  result.dataset.current = String(isCurrent);
  result.ariaBusy = String(!isCurrent);
  result.querySelectorAll("button").forEach((control) => (control.disabled = !isCurrent));
  clearTimeout(dimming.get(result));
  if (isCurrent) return result.classList.remove("outdated");
  dimming.set(
    result,
    setTimeout(() => result.classList.add("outdated"), GRACE),
  );
}

/** Gives `target` these children, and keeps those it has that are equal: they need no new layout. */
export function patch(target: Element, children: readonly (Node | string)[]): void {
  const old = [...target.childNodes];
  old.slice(children.length).forEach((node) => node.remove());
  children.forEach((child, i) => {
    const [was, node] = [old[i], typeof child === "string" ? new Text(child) : child];
    if (!was) return target.append(node);
    if (was.isEqualNode(node)) return;
    if (was instanceof HTMLElement && was.cloneNode().isEqualNode(node.cloneNode())) {
      patch(was, [...node.childNodes]);
    } else was.replaceWith(node);
  });
}

/** Runs `action` once the next frame has been drawn. A tab in the background draws none. */
export function afterPaint(action: () => void): void {
  const fallback = setTimeout(action, 200);
  requestAnimationFrame(() => {
    clearTimeout(fallback);
    setTimeout(action);
  });
}

let toastTimer: ReturnType<typeof setTimeout>;

export function toast(text: string): void {
  clearTimeout(toastTimer);
  find("#toast").textContent = text;
  toastTimer = setTimeout(() => find("#toast").replaceChildren(), 3000);
}

export async function copy(text: string, what: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // A page hosted without HTTPS has no clipboard object.
    const [focused, area] = [
      document.activeElement as HTMLElement,
      element("textarea", { class: "unseen" }, text),
    ];
    document.body.append(area);
    area.select();
    const isCopied = document.execCommand("copy");
    area.remove();
    focused.focus();
    if (!isCopied) return toast("The browser does not allow copying.");
  }
  toast(`${what} copied.`);
}

export function download(name: string, extension: string, text: string): void {
  const stem = name.toLowerCase().match(/\w+/g)?.join("-").slice(0, 60) ?? "method";
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  element("a", { href, download: `${stem}.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

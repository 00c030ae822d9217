import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeState, encodeState } from "../../src/web/address.js";
import { EXAMPLES, OPENING } from "../../src/web/examples.js";
import { CHOICES, DEFAULT_VIEW, designOf, relevant } from "../../src/web/state.js";

const text = fc.oneof(fc.string(), fc.string({ unit: "binary" }), fc.constantFrom("", "a+b &#%=."));
const flag = fc.boolean();
const design = fc
  .record({ source: text, pasted: flag, nodes: text, require: text, name: text, family: flag })
  .map(({ source, ...rest }) => designOf({ ...rest, [rest.pasted ? "tableau" : "base"]: source }));
const view = fc
  .record({
    ...Object.fromEntries(
      Object.entries(CHOICES).map(([key, all]) => [key, fc.constantFrom(...all)]),
    ),
    lambda: text,
    steps: text,
    ownProblem: text,
  })
  .map(relevant);

test("any state comes back from its address, also through a URL parser", () => {
  const state = fc.record({ design, view, pin: fc.option(design, { nil: undefined }) });
  const property = fc.property(state, (given) => {
    const { hash } = new URL(encodeState(given), "http://localhost/");
    expect(decodeState(hash)).toEqual({ state: given });
  });
  fc.assert(property, { seed: 7, numRuns: 300 });
});

test("a link that is cut short anywhere is reported", () => {
  const address = encodeState(Object.values(EXAMPLES).find(({ pin }) => pin));
  for (let length = 2; length < address.length; length++) {
    expect(decodeState(address.slice(0, length)).damage).toMatch(/damaged/);
  }
});

test("a changed node is reported, and what could be read is kept", () => {
  const listed = { ...OPENING, design: designOf({ base: "sdirk3", nodes: "-2, -1, 0, 1" }) };
  const { state, damage } = decodeState(encodeState(listed).replace("-2", "-5"));
  expect(damage).toMatch(/cut short or changed/);
  expect(state.design.nodes).toBe("-5, -1, 0, 1");
});

test("a link written by hand needs no checksum", () => {
  expect(decodeState("#base=rk4&nodes=0,1/2,1&family=1")).toEqual({
    state: {
      design: designOf({ base: "rk4", nodes: "0,1/2,1", family: true }),
      view: DEFAULT_VIEW,
    },
  });
  expect(decodeState("")).toEqual({ state: OPENING });
});

test.each(["__proto__=1", "constructor=1", "family=maybe", "picture=cat", "pin.pin.base=rk4"])(
  "%s is reported and changes nothing",
  (pair) => {
    const { state, damage } = decodeState(`#base=rk4&${pair}`);
    expect(damage).toContain(pair);
    expect(state).toEqual(decodeState("#base=rk4").state);
  },
);

test("a tableau that is not in use stays out of the link", () => {
  const state = { ...OPENING, design: designOf({ base: "rk4", tableau: "unpublished" }) };
  expect(encodeState(state)).not.toContain("unpublished");
});

test("a problem that is not in use stays out of the link", () => {
  const view = { ...DEFAULT_VIEW, ownProblem: "unpublished" };
  expect(encodeState({ ...OPENING, view })).not.toContain("unpublished");
  expect(encodeState({ ...OPENING, view: { ...view, problem: "own" } })).toContain("unpublished");
});

test("an address that version 0.1.0 wrote opens whole, with its nodes fixed", () => {
  const address =
    "#check=3jv651&base=sdirk3&nodes=-3,+-2,+-1,+0,+1&constantError=1&pin.base=sdirk3&pin.nodes=-2,+-1,+0,+1&problem=heat-sink&study=work&picture=stability&numbers=decimal";
  const view = { problem: "heat-sink", study: "work", picture: "stability", numbers: "decimal" };
  const state = {
    design: designOf({ base: "sdirk3", nodes: "-3, -2, -1, 0, 1", constantError: true }),
    pin: designOf({ base: "sdirk3", nodes: "-2, -1, 0, 1" }),
    view: { ...DEFAULT_VIEW, ...view },
  };
  expect(decodeState(address)).toEqual({ state });
  expect(encodeState(state)).toBe(address);
});

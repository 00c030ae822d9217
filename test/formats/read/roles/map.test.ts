import { describe, expect, it } from "vitest";
import { exportMethod, parseMethod, UnassignedArrays } from "../../../../src/index.js";
import { gark } from "../../../cli/run.js";
import { expectRefusal, methods, numbers } from "../support.js";

const { kutta, heun, radau } = methods;
const near = (x) => (Array.isArray(x) ? x.map(near) : expect.closeTo(x, 12));
const heunText = "A = [0 0; 1 0]; b = [1/2 1/2];";

// prettier-ignore
it.each([
  ["p = [0 1/2 -1; 0 0 2; 0 0 0]; q = [1 4 1]/6;", "A=p:transposed,b=q", kutta],
  ["p = [1/2 -1 2]; q = [1 4 1]/6;", "A=p:packed,b=q", kutta],
  ["p = [1/2 -1 2]; q = [1 4 1];", { A: "p:packed:no-first-row", b: "q/6" }, kutta],
  ["p = [5/12 3/4 -1/12 1/4];", "A=p:flat:transposed,b=last-row", radau],
  ["T = [0 0 0; 1 1 0; 0 1/2 1/2];", "A=T:whole", heun],
  ["p = [0 0; 1 0]; W = [1 1/2; 0 1/2];", "A=p,b=W[:,2],bHat=W[:,1]", methods.heunEuler],
  ["k21 = 1/2; k22 = 1/2; k31 = 1; k32 = -1; k33 = 2; w = [1 4 1]/6;", "A=k[2:3,2:3],b=w", kutta],
  ["x = 1/2; u = 1/6; v = 2/3; A0 = 1;", "A=[[0,0,0],[x,0,0],[-1,2,0]],b=[u,v,u]", kutta],
  ["A = [0 0; 2/3 0]; b = [1/4 3/4];\nA = [0 0; 1 0]; b = [1/2 1/2];", "A=A@2,b=b@2", heun],
  [`${heunText} bHat = [1 0];`, "A=A,b=b,bHat=none", heun],
  ['{"m": [[0, 0], [1, 0]], "w": [0.5, 0.5], "b": [1, 0]}', "A=m,b=w,bHat=b", methods.heunEuler],
  ["0 |\n1 | 1\n--+---\n  | 1   0\n  | 1/2 1/2", "A=A,b=bHat,bHat=b", methods.heunEuler],
  ["A = np.zeros((2, 2))\nprepare(A)\nA[1, 0] = 1\nb = [0.5, 0.5]", "A=A:as-written,b=b", heun],
])("reads %s with %j", (text, map, { A, b, c, bHat }) => {
  expect(numbers(text, map)).toEqual({ A: near(A), b: near(b), c: near(c), ...(bHat && { bHat: near(bHat) }) });
});

it("takes the arrays of a map whatever their order", () => {
  expect(numbers(`${heunText} q = [0.3 0.3];`, "A=A,b=q").b).toEqual([0.3, 0.3]);
});

it("makes a pair of two chosen tableaux", () => {
  const text = "P = [0 0; 1 0]; u = [1 1]/2;\nQ = [1/4 0; 1/2 1/4];";
  const { base, explicit } = parseMethod(text, { map: "A=Q,b=u,explicit.A=P,explicit.b=u" });
  expect([base.A.join(";"), explicit.A.join(";")]).toEqual(["1/4,0;1/2,1/4", "0,0;1,0"]);
});

it.each([
  ["A", /expected ROLE=NAME/],
  ["B=b", /--map B: the roles are/],
  ["A=A,A=A", /given twice/],
  ["A=P,b=b", /--map A: the input has no array named "P"/],
  ["A=A:sideways,b=b", /"sideways" is no layout/],
  ["A=A,b=[1,2,3]", /3 entries for 2 stages/],
])("refuses the map %s", (map, message) => expectRefusal(heunText, message, map));

describe("a refusal", () => {
  const text = "A = [0 0 0; 1/2 0 0; 1 0 0];\nu = [0 1 0]; v = [1/2 0 1/2];";

  it("has the arrays that were found, and a map that works", () => {
    expect(() => parseMethod(text)).toThrow(UnassignedArrays);
    const arrays = [
      { name: "A", shape: "3 by 3", line: 1 },
      { name: "u", shape: "3 entries", line: 2 },
      { name: "v", shape: "3 entries", line: 2 },
    ];
    expect(() => parseMethod(text)).toThrow(expect.objectContaining({ arrays, map: "A=A,b=u" }));
    expect(exportMethod(parseMethod(text, { map: "A=A,b=u" }), "csv")).toContain("b,0.0,1.0,0.0");
  });

  it("shows them on the command line, where --map then reads the file", async () => {
    const refused = await gark(["analyze", "-"], { input: text });
    expect(refused.status).toBe(2);
    expect(refused.stderr).toMatch(/u: 3 entries \(line 2\)[^]*--map 'A=A,b=u'/);
    for (const command of ["analyze", "derive", "export", "conditions"]) {
      const { status } = await gark([command, "-", "--map", "A=A,b=u"], { input: text });
      expect(status, command).toBe(0);
    }
  });
});

// prettier-ignore
it.each([
  ["a Runge-Kutta-Nyström method", "c = [0 1/2 1]; a = [0 0 0; 1/8 0 0; 0 1/2 0]; b = [1/6 1/3 0]; bp = [1/6 2/3 1/6];"],
  ["a Runge-Kutta-Nyström method", "a21 = 1/8; a32 = 1/2; b1 = 1/6; b2 = 1/3; bp1 = 1/6; bp2 = 2/3; bp3 = 1/6;"],
  ["a general linear method", "A = [0 0; 2 0]; U = [1 0; 0 1]; B = [5/4 1/4; 3/4 -1/4]; V = [1/2 1/2; 1/2 1/2];"],
  ["a two-step Runge-Kutta method", "theta = 0.2; u = [0.1 0.3]; A = [0 0; 0.7 0]; v = [0.3 -0.2]; w = [0.4 0.7];"],
  ["a multirate method", "Aff = [0 0; 1 0]; Ass = [0 0; 1/2 0]; Afs = [0 0; 1 0]; Asf = [0 0; 1/2 0]; bf = [1/2 1/2]; bs = [0 1];"],
  ["a multirate method", "% MRI-GARK\nc = [0 1/3 2/3];\nG = [1/3 0 0; -1/3 2/3 0; 0 -2/3 1];"],
  ["a multirate method", "/* MRIStepCoupling */\nC->c[1] = 0.5; C->c[2] = 1.0;\nC->W[0][1][0] = 0.5; C->W[0][2][0] = -0.5; C->W[0][2][1] = 1.0;"],
])("names %s in its refusal: %s", (name, text) => expectRefusal(text, new RegExp(`line \\d+: this is ${name}`)));

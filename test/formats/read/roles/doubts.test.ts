// Arrays that fit a role by accident, and maps that cannot be followed.
import { describe, expect, it } from "vitest";
import { parseMethod } from "../../../../src/index.js";
import { expectMethod, expectRefusal, methods, numbers } from "../support.js";

const { kutta, heun, rk4 } = methods;
const rk4Text = "A = [0 0 0 0; 1/2 0 0 0; 0 1/2 0 0; 0 0 1 0]; b = [1 2 2 1]/6;";
const kuttaText = "A = [0 0 0; 1/2 0 0; -1 2 0]; b = [1 4 1]/6;";
const wray = { A: [[0, 0, 0], [8 / 15, 0, 0], [1 / 4, 5 / 12, 0]], b: [1 / 4, 0, 3 / 4], c: [0, 8 / 15, 2 / 3] }; // prettier-ignore

// prettier-ignore
it.each([
  ["initial values", `${rk4Text} y0 = [1 0 0 0]; w0 = [0 1 0 0]; tspan = [0 1];`, rk4],
  ["a state that adds up to 0", "A = [0 0; 1 0]; b = [1/2 1/2]; u0 = [1 -1];", heun],
  ["another method's weights", `${rk4Text} b_38 = [1 3 3 1]/8;`, rk4],
  ["Wray's form under the names a and b", "a = [8/15 5/12 3/4]; b = [0 -17/60 -5/12]; c = [0 8/15 2/3 1];", wray],
  ["Wray's form with the lengths of its substeps", "gamma = [8/15 5/12 3/4]; zeta = [0 -17/60 -5/12]; alpha = [8/15 2/15 1/3];", wray],
  ["nodes named a", "a = [0 1/2 1]; b = [0 0 0; 1/2 0 0; -1 2 0]; c = [1 4 1]/6;", kutta],
  ["nodes named b", "A = [0 0 0; 1/2 0 0; -1 2 0]; b = [0 1/2 1]; c = [1 4 1]/6;", kutta],
  ["entries named b1 and b2", "g = 1 - sqrt(2)/2; b1 = 1 - g; A = [g 0; b1 g];", methods.sdirk],
  ["an interpolant that counts from 0", "a21 = 1; b1 = 1/2; b2 = 1/2; q10 = 3; q11 = 5;", heun],
  ["spare columns", "double A[5][5] = {{0}, {.5}, {-1, 2}}, b[5] = {1./6, 2./3, 1./6};", kutta],
])("is not misled by %s", (_, text, method) => expectMethod(text, method));

it("reads a 2R form in numbered names", () => {
  // RK3(2)4[2R+]C of Kennedy, Carpenter and Lewis, to ten digits.
  const { A, b } = numbers(`a21 = 0.3241657388; a32 = 0.5570978645; a43 = -0.0860549143;
b1 = 0.1040798693; b2 = 0.6019391369; b3 = 2.9750900269; b4 = -2.6811090331;`);
  expect(A[3]).toEqual([b[0], b[1], -0.0860549143, 0]);
});

// prettier-ignore
it.each([
  "pub(crate) const T: Tab<2> = Tab { a: SMatrix::<f64, 2, 2>::new(0.0, 0.0, 1.0, 0.0), b: SVector::<f64, 2>::new(0.5, 0.5) };",
  "      this%a = reshape([0.0_dp, 1.0_dp, &\n         &  0.0_dp, 0.0_dp], [2, 2])\n      this%b = [0.5_dp, 0.5_dp]",
  ".Object@a <- rbind(c(0, 0), c(1, 0))\n.Object@b <- c(1/2, 1/2)",
  "const T = Tableau([0//1 0//1;\n  1//1 0//1], [1//2, 1//2])",
  "const a = [new Float64Array(), Float64Array.from([1.0])];\nconst b = Float64Array.from([0.5, 0.5]);",
])("finds the arrays in %s", (text) => expectMethod(text, heun));

it("prefers the whole list of embedded weights to the macros in it", () => {
  const text = `#define bh2 0.25
#define bh3 0.25
double A[3][3] = {{0}, {.5}, {-1, 2}}, b[3] = {1./6, 2./3, 1./6}, bembed[3] = {0.5, bh2, bh3};`;
  expect(numbers(text).bHat).toEqual([0.5, 0.25, 0.25]);
});

it("reads an interpolant whose first number is the power of θ", () => {
  const { base } = parseMethod("a21 = 1; b1 = 1/2; b2 = 1/2; d21 = -1/2; d22 = 1/2;");
  expect(base.dense.join(";")).toBe("1,-1/2;0,1/2");
});

describe("a pair", () => {
  const parts = (text, map) => {
    const { base, explicit } = parseMethod(text, { map });
    return [base, explicit].map(({ A, b, bHat }) => [A.join(";"), b, bHat ?? ""].join("|"));
  };

  it("takes no weights from the rows of its other matrix", () => {
    const text = "A = [0 0 0; 1/2 0 0; 0 1 0]; H = [0 0 0; 0 1/2 0; 0 1 0];";
    expect(parts(text)).toEqual(["0,0,0;0,1/2,0;0,1,0|0,1,0|", "0,0,0;1/2,0,0;0,1,0|0,1,0|"]);
  });

  it("keeps a typo in weights named w", () => {
    const text = "a_ex = [0 0; 1 0]; w_ex = [1 1]/2; a_im = [0 0; 1/2 1/2]; w_im = [1/2 1/3];";
    expect(parts(text)[0]).toBe("0,0;1/2,1/2|1/2,1/3|");
  });

  it("keeps a typo in weights that could give a first column", () => {
    const text = `a = zeros(4); a(3,2) = 1; a(4,2) = 1/4; a(4,3) = 1/4; b = [0 1/6 3/6 2/3];
a_im = eye(4)/4; b_im = [0 1/6 1/6 2/3];`;
    expect(parts(text)[1]).toMatch(/\|0,1\/6,1\/2,2\/3\|$/);
  });

  it("keeps the empty first stage of its explicit part", () => {
    const text = `ae = zeros(3); ae(3,2) = 1; be = [0 1/2 1/2];
ai = zeros(3); ai(1,1) = 1/2; ai(2,1) = -1/2; ai(2,2) = 1/2; ai(3,2) = 1/2; ai(3,3) = 1/2; bi = be;`;
    expect(parts(text)[1]).toBe("0,0,0;0,0,0;0,1,0|0,1/2,1/2|");
  });
});

// prettier-ignore
it.each([
  ["a = [2/3 -2/3 1]; b = [7/24 3/4 -1/24];", /neither the names nor the shapes[^]*A=NAME,b=NAME/],
  ["a31 = 1/4; a32 = 1/4; b1 = 1/6; b2 = 1/6; b3 = 2/3; c3 = 1/2;", /stage 2 is used, but has no entries/],
  ["t_imp = [0 0 0; 0 1/3 0; 0 3/4 1/4; 0 3/4 1/4]; t_exp = [0 0 0; 1/3 0 0; 0 1 0; 1/4 1/3 5/12];", /t_exp looks like the other part/],
])("refuses %s", (text, message) => expectRefusal(text, message));

it("warns where the formulas of a step may hold the signs", () => {
  const text = `const double a21 = 0.5, a31 = 1, a32 = 2, b1 = 1./6, b2 = 2./3, b3 = 1./6;
k3 = f(y + h * (-a31 * k1 + a32 * k2));`;
  expect(parseMethod(text).warnings.join()).toMatch(/only the values of a21 … a32 are read/);
});

it.each([
  ["A=A,b=b,dense=s", /--map dense: s does not fit/],
  ["explicit.b=b", /--map explicit.b: b does not fit/],
  ["A=A,b=b,gamma=s", /--map gamma: s does not fit/],
  ["A=A,b=b,bHat=b,error=e", /--map error: e does not fit/],
  ["A=A,b=b,explicit.A=A,explicit.b=b", /not the two parts|given twice/],
  ["A=A,b=A", /A is a matrix/],
  ["A=A,c=A", /--map c: A: expected a vector/],
  ["A=A,b=b,dense=A:packed", /dense takes no layout/],
])("refuses the map %s, and suggests one that works", (map, message) => {
  const text = `${kuttaText} e = [1 -2 1]/6; s = 3;`;
  expectRefusal(text, message, map);
  expectRefusal(text, /try --map 'A=A,b=b'/, map);
});

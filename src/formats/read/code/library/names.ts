// Names that only choose a type, and the functions of handwritten mathematics.

const NUMBER_TYPE =
  /^(?:T\d?|T_\w+|[dwqrs]p|F|FT|RT|[fiu](?:32|64|128)|object|int|long|(?:Big)?Int\d*|Rational|BigDecimal|\w*(?:[Ff]loat|FLOAT|[Dd]ouble|DOUBLE|[Ss]calar|SCALAR|[Rr]eal|REAL|Number|[Tt]ype)(?:\d+|_t|_type|Type|T)?|\w+_t)$/;
const SHORT_TYPE = /^(?:.{1,2}|[^a-z]+|T_.+|.+_t|[fiu]\d+|object)$/;
const TYPE_WORDS =
  /^(?:[_\dt]|to|as|big|long|arb|multi|petsc|sun|my|rk|value|state|time|data|num(?:ber)?|real|scalar|float|double|type)+$/i;
const ARRAY_TYPE =
  /^(?:[SMD]?(?:Matrix|Vector|Array)\w{0,3}|(?:Row)?Vec(?:tor)?\w{0,3}|Mat\d?|N?Tuple|vector|array|valarray|mat|vec|rowvec|List|ArrayList|Float\d\d(?:Array|List))$/;

export const isNumberType = (name: string): boolean =>
  NUMBER_TYPE.test(name) && !/^(?:el|d|decl)?type$/.test(name);
/** A function may end like a type, as `PetscAbsReal` does, so a cast needs a type's whole name. */
export const isCast = (name: string): boolean =>
  isNumberType(name) && (SHORT_TYPE.test(name) || TYPE_WORDS.test(name));
export const isIntegerType = (name: string): boolean =>
  /^(?:int|long|(?:Big)?Int\d*|[iu](?:32|64|128))$/.test(name);
export const isArrayType = (name: string): boolean => ARRAY_TYPE.test(name);

/** Any other name before a bracket is a factor. */
export const isMathematical = (name: string): boolean =>
  /^(?:sqrt|cbrt|(?:arc)?(?:cos|sin|tan)|cot|sec|csc|root)$/i.test(name);

const WORDS = "zero one two three four five six seven eight nine ten".split(" ");

/** In lower case: what these names mean where the text does not define them. */
export const CONSTANTS = new Map([
  ...WORDS.map((word, n): [string, string] => [word, `${n}`]),
  ...Object.entries({
    "1/2": "half",
    "1": "true",
    "0": "false",
    "sqrt(2)": "m_sqrt2 sqrt_2 petsc_sqrt2 sqrt2 sqrt2_v",
    "sqrt(3)": "m_sqrt3 sqrt3 sqrt3_v",
    "1/sqrt(2)": "m_sqrt1_2 sqrt1_2 frac_1_sqrt_2",
    "1/sqrt(3)": "inv_sqrt3 inv_sqrt3_v",
  }).flatMap(([value, names]) => names.split(" ").map((name): [string, string] => [name, value])),
]);

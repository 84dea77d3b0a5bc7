/** Random Go expressions of a given type, which compile and often have effects. */

/** Each type, with a package-level variable that has it. */
export const GLOBALS = {
  int: "G",
  uint8: "GU",
  float64: "GF",
  string: "GT",
  bool: "GB",
  Level: "GL",
  Node: "GN",
  Duo: "GD",
  "*Node": "GP",
  "[]int": "GS",
  any: "GA",
  error: "GE",
  "func() int": "GH",
};

/** What is assignable to each type without having it, or is constant. */
const LITERALS = {
  int: ["0", "1", "2", "-1", "Three", "2.0", "'a'", "1 << 62"],
  uint8: ["0", "1", "255", "Big", "Three"],
  float64: ["0", "1", "0.1", "2.5", "Three", "1e308"],
  string: ['""', '"a"', '"abc"'],
  bool: ["true", "false"],
  Level: ["0", "127", "Top"],
  "*Node": ["nil"],
  "[]int": ["nil", "GI"],
  any: ["nil", "1", "2.0", '"s"', "Top"],
  error: ["nil", "&Fault{}", "(*Fault)(nil)"],
  "func() int": ["Peek"],
  T: ["0", "1", "100"],
};

/** `{t}` is an operand of exactly the type t, never constant; `[t]` is anything assignable to t; `#` is a new number. */
const FORMS = {
  int: ["{int} + [int]", "[int] - {int}", "{int} * [int]", "[int] / {int}", "-{int}", "^{int}", "{int} << ({int} & 3)",
    "{*Node}.A", "{Node}.B", "{[]int}[{int}&1]", "GS[{int}]", "len({string})", "len({[]int})", "GM[[int]]", "int({uint8})",
    "Poke(&<int>)", "{*Node}.Grow()", "{Node}.Sum()", "Peek()", "{func() int}()", "min({int}, [int])", "{any}.(int)",
    "len(map[int]bool{{int}: true, {int}: false})", "Same({int})", "{Duo}[{int}&1]", "<-Ready([int])",
    "Total([int], {[]int}...)"],
  uint8: ["{uint8} + [uint8]", "{uint8} - [uint8]", "uint8({int})", "{string}[{int}&1]", "^{uint8}", "{uint8} << 7",
    "Total({uint8}, [uint8])"],
  float64: ["{float64} + [float64]", "{float64} / 2", "float64({int})", "-{float64}", "[float64] / {float64}", "{float64} * 10",
    "Total({float64}, {float64})", "max({float64}, {float64})"],
  string: ["{string} + [string]", "{Level}.String()", "{string}[:{int}&1]", "string([]byte({string}))"],
  bool: ["{int} < [int]", "{int} == [int]", "{bool} && [bool]", "[bool] || {bool}", "!{bool}", "{*Node} == nil", "{error} != nil",
    "{*Node}.Flag", "{string} != [string]", "{float64} >= [float64]", "{any} == 1", "{Duo} == {Duo}", "{[]int} == nil"],
  Duo: ["(Duo{[int], [int]})", "Duo({[]int})"],
  Level: ["{Level} + [Level]", "Level({int})"],
  Node: ["*{*Node}", "(Node{A: [int], B: [int]})", "GO.Node"],
  "*Node": ["&<Node>", "{*Node}.Next", "(&Node{A: [int]})", "&GO.Node"],
  "[]int": ["[]int{[int], [int]}", "append([]int{1}, {[]int}...)", "{[]int}[1:]", "<Duo>[:]", "make([]int, {int}&3, 3)"],
  any: ["any([int])", "any({*Node})", "any({Level})"],
  error: ["error(&Fault{Code: [int]})"],
  "func() int": ["func() int { return [int] }", "func() int { <int>++; return [int] }", "{Node}.Sum"],
  T: ["{T} + [T]", "{T} * {T}", "T({int})", "T(1) - {T}", "T(0) - 1", "Total({T}, {T})"],
}; // prettier-ignore

const HOLE = new RegExp(
  `(?<!map)([{[<])(${[...Object.keys(GLOBALS), "T"].join("|").replace(/[*[\]()]/g, "\\$&")})[}\\]>]`,
  "g",
);

/** A small generator whose numbers depend on the seed alone. */
export class Dice {
  constructor(seed) {
    this.state = Math.imul(seed, 0x9e3779b1) | 0;
  }

  below(limit) {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) | 0;
    const mixed = Math.imul(this.state ^ (this.state >>> 15), 0x2c1b3c6d);
    return ((mixed ^ (mixed >>> 13)) >>> 0) % limit;
  }

  chance(percent) {
    return this.below(100) < percent;
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  several(least, most, make) {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, i) => make(i));
  }
}

export class Expressions {
  /** The innermost comes last. Each maps a name to `{ type, isUsed, isFixed }`. */
  scopes = [new Map()];
  /** The marked functions that may be called. */
  callees = [];
  /** What `T` falls back on, in a generic function. */
  hasTypeParam = false;
  ticks = 0;

  constructor(dice) {
    this.dice = dice;
  }

  type() {
    if (this.hasTypeParam && this.dice.chance(40)) return "T";
    return this.dice.chance(40) ? "int" : this.dice.pick(Object.keys(GLOBALS));
  }

  visible(type) {
    return [...new Map(this.scopes.flatMap((scope) => [...scope]))].filter(([, variable]) => variable.type === type);
  }

  /** A variable that may be assigned, or have its address taken. */
  place(type) {
    const [name] = this.dice.pick(this.visible(type).filter(([, { isFixed }]) => !isFixed)) ?? [];
    return name && this.dice.chance(80) ? name : (GLOBALS[type] ?? "*new(T)");
  }

  variable(type) {
    const [name, variable] = this.dice.pick(this.visible(type)) ?? [];
    if (!name || this.dice.chance(12)) return GLOBALS[type] ?? "T(G)";
    variable.isUsed = true;
    return name;
  }

  /** Anything that is assignable to the type. */
  assignable(type, depth) {
    if (LITERALS[type] && this.dice.chance(30)) return this.dice.pick(LITERALS[type]);
    if (type === "any" && this.dice.chance(50))
      return this.exact(this.dice.pick(["int", "bool", "Node", "*Node", "error"]), depth);
    return this.exact(type, depth);
  }

  exact(type, depth) {
    const callee = this.dice.pick(this.callees.filter(({ results }) => results.length === 1 && results[0] === type));
    if (callee && depth >= 0 && this.dice.chance(50)) return this.call(callee, depth - 1);
    if (depth <= 0 || this.dice.chance(40)) return this.variable(type);
    if (this.dice.chance(22)) return `Tick[${type}](${++this.ticks}, ${this.assignable(type, depth - 2)})`;
    return this.fill(this.dice.pick(FORMS[type]), depth - 1);
  }

  fill(form, depth) {
    return form.replace(HOLE, (hole, bracket, type) => {
      if (bracket === "<") return this.place(type);
      const operand = bracket === "{" ? this.exact(type, depth) : this.assignable(type, depth);
      return /^[\w."']+$|^\w[\w.[\]]*\([^()]*\)$/.test(operand) ? operand : `(${operand})`;
    });
  }

  call({ name, receiver, params, variadic, typeArg }, depth) {
    const { dice } = this;
    const takesPair = !variadic && params.length === 2 && /^(int|any),(string|any)$/.test(params.join());
    if (takesPair && dice.chance(50)) return `${this.callee(name, receiver, typeArg, false)}(Pair(${++this.ticks}))`;
    if (variadic && params.length < 3 && params.every((type) => type === "int") && dice.chance(30))
      return `${this.callee(name, receiver, typeArg, false)}(Twin(${++this.ticks}))`;
    const isInferred = typeArg && params.includes("T") && dice.chance(60);
    const args = params.map((type) => {
      if (type !== "T") return this.assignable(type, depth);
      return isInferred ? this.exact(typeArg, depth) : this.assignable(typeArg, depth);
    });
    if (variadic && dice.chance(20)) args.push(`${this.fill("{[]int}", depth)}...`);
    else if (variadic) args.push(...dice.several(0, 3, () => this.assignable("int", depth)));
    if (receiver && dice.chance(10)) return `(*Node).${name}(${[this.assignable("*Node", depth), ...args].join(", ")})`;
    return `${this.callee(name, receiver, typeArg, isInferred)}(${args.join(", ")})`;
  }

  callee(name, receiver, typeArg, isInferred) {
    if (receiver) return `${this.fill(this.dice.pick(["{*Node}", "<Node>", "GO", "GK", "(&GO)"]), 1)}.${name}`;
    return typeArg && !isInferred ? `${name}[${typeArg}]` : name;
  }
}

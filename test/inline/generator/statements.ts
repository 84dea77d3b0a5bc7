/** Random Go statements. Names come from a small pool, so that those of callers and callees clash. */
import { Expressions } from "./expressions.ts";

export const NAMES = ["a", "b", "n", "s", "x", "v", "ok", "err", "result", "found"];

export class Statements extends Expressions {
  /** The types that a `return` must yield, and whether it may be bare. */
  results = [];
  hasNamedResults = false;
  labels = 0;

  /** Adds a variable to the innermost scope. */
  declare(type, traits = {}) {
    const scope = this.scopes.at(-1);
    const name = this.dice.pick(NAMES.filter((other) => !scope.has(other))) ?? `extra${scope.size}`;
    scope.set(name, { type, isUsed: false, ...traits });
    return name;
  }

  scoped(write) {
    this.scopes.push(new Map());
    const text = write();
    this.scopes.pop();
    return text;
  }

  logUnused() {
    const unused = [...this.scopes.at(-1)].filter(([, { isUsed }]) => !isUsed);
    for (const [, variable] of unused) variable.isUsed = true;
    return unused.length > 0 ? [`Log(${unused.map(([name]) => name).join(", ")})`] : [];
  }

  list(least, most, depth, mustReturn) {
    const statements = this.dice.several(least, most, () => this.statement(depth));
    const leaving = mustReturn ? [this.leaving()] : [];
    return [...statements, ...this.logUnused(), ...leaving].join("\n");
  }

  block(depth, first = []) {
    return this.scoped(
      () =>
        `{\n${[...first, this.list(0, 2, depth - 1, this.dice.chance(this.callees.length ? 10 : 55))].join("\n")}\n}`,
    );
  }

  leaving() {
    const { dice, results } = this;
    const isHidden = this.scopes.slice(2).some((scope) => [...scope.keys()].some((name) => this.scopes[1].has(name)));
    if (this.hasNamedResults && !isHidden && dice.chance(50)) return "return";
    const callee = this.callees.find(
      (other) =>
        results.length > 0 &&
        other.results.every((type, i) => results[i] === type || results[i] === "any") &&
        other.results.length === results.length,
    );
    if (callee && dice.chance(70)) return `return ${this.call(callee, 2)}`;
    if (/^(int|any),(string|any)$/.test(results.join()) && dice.chance(40)) return `return Pair(${++this.ticks})`;
    if (results.join() === "int,error" && dice.chance(40)) return `return Failing(${++this.ticks})`;
    return `return ${results.map((type) => this.assignable(type, dice.below(3))).join(", ")}`;
  }

  statement(depth) {
    const { dice } = this;
    if (this.callees.length > 0 && dice.chance(55)) return this.calling(dice.pick(this.callees), depth);
    return depth > 0 && dice.chance(45) ? this.compound(depth) : this.simple();
  }

  simple() {
    const type = this.type();
    const forms = [
      () => `Log(${this.dice.several(1, 3, () => this.exact(this.type(), 2)).join(", ")})`,
      () => `${this.place(type)} = ${this.assignable(type, 2)}`,
      () =>
        this.fill(
          this.dice.pick(["<int> += [int]", "<int>++", "{*Node}.A = [int]", "<Node>.B = [int]", "GM[[int]] = [int]"]),
          2,
        ),
      () => this.fill(this.dice.pick(["<int>, <int> = [int], [int]", "{[]int}[0] = [int]", "*{*Node} = {Node}"]), 1),
      () => `Tick(${++this.ticks}, 0) // tick`,
      () => this.definition([type], this.exact(type, 2)),
      () => this.definition([type], this.exact(type, 1)),
      () => this.definition(["int", "string"], `Pair(${++this.ticks})`),
      () => this.definition(["int", "error"], `Attempt(${++this.ticks})`),
      () => ((value) => `var ${this.declare(type)} ${type} = ${value}`)(this.assignable(type, 1)),
    ];
    return this.dice.chance(2) ? `defer Log(${this.exact(type, 1)})` : this.dice.pick(forms)();
  }

  /** All but the first name may be blank, or may be assigned rather than declared. */
  definition(types, value) {
    const scope = this.scopes.at(-1);
    const old = [...scope].filter(([, { isFixed }]) => !isFixed);
    const names = types.map((type, i) => {
      if (i > 0 && this.dice.chance(20)) return "_";
      const [name] = (i > 0 && old.find(([, variable]) => variable.type === type)) || [];
      return name ?? this.declare(type);
    });
    return `${names.join(", ")} := ${value}`;
  }

  /** A statement whose header declares variables. */
  headed(header, rest) {
    return this.scoped(() => {
      const text = header();
      return rest(text, this.logUnused());
    });
  }

  compound(depth) {
    const test = () => this.fill("{bool}", 2);
    const clauses = (heads) => heads.map((head) => `${head}:${this.block(depth).slice(1, -1)}`).join("");
    const type = this.type();
    const forms = [
      () => `if ${test()} ${this.block(depth)}`,
      () => `// a guard\nif ${test()} {\n${this.scoped(() => this.leaving())}\n}`,
      () => `if ${test()} ${this.block(depth)} else ${this.block(depth)}`,
      () => `if ${test()} ${this.block(depth)} else if ${test()} ${this.block(depth)}`,
      () => this.headed(() => this.definition([type], `(${this.exact(type, 2)})`), (init, log) => `if ${init}; ${test()} ${this.block(depth, log)}`),
      () => `switch ${this.fill("{int}", 2)} {\n${clauses(["case 0", `case ${this.fill("{int}", 1)}`, ...(this.dice.chance(50) ? ["default"] : [])])}}`,
      () => `switch {\ncase ${test()}:\nLog(0)\n${this.dice.pick(["fallthrough", "if GB {\nbreak\n}"])}\n${clauses([`case ${test()}`])}}`,
      () => `switch ${this.fill("{any}", 1)}.(type) {\n${clauses(["case int", this.hasTypeParam ? "case T" : "case nil"])}}`,
      () => ((subject) => this.headed(() => this.declare("int"), (name, log) => `for _, ${name} := range ${subject} ${this.block(depth, log)}`))(this.fill(this.dice.pick(["{[]int}", "{Duo}"]), 2)),
      () => `for i := 0; i < 2 && ${test()}; i++ ${this.block(depth)}`,
      () => ((label) => `${label}:\nfor range 2 {\nfor range 2 ${this.block(depth, [`if GB {\ncontinue ${label}\n}`])}\n}`)(`again${this.labels++}`),
      () => ((label) => `if ${test()} {\ngoto ${label}\n}\n${this.dice.chance(50) && this.callees[0] ? this.call(this.callees[0], 1) : "Log(1)"}\n${label}:\nLog(2)`)(`skip${this.labels++}`),
    ]; // prettier-ignore
    return this.dice.pick(this.dice.chance(80) ? forms.slice(0, -1) : forms)();
  }

  /** `x = f(x, …)`, if the callee takes what it returns. */
  updating({ name, receiver, typeArg, params, results: [type] }) {
    if (receiver || typeArg || !params.includes(type)) return undefined;
    const place = this.place(type);
    const args = params.map((param, i) => (i === params.indexOf(type) ? place : this.assignable(param, 1)));
    return `${place} = ${name}(${args.join(", ")})`;
  }

  /** A statement in which the call has a place of its own. */
  calling(callee, depth) {
    const { results } = callee;
    const update = results.length === 1 && this.dice.chance(25) && this.updating(callee);
    if (update) return update;
    const call = this.call(callee, 2);
    if (this.dice.chance(4)) return `defer ${call}`;
    if (results.length === 0 || this.dice.chance(10))
      return this.dice.chance(10) ? `if ${call}; GB {\nLog(3)\n}` : call;
    const forms = [
      () => this.definition(results, call),
      () => `${results.map((type) => this.place(this.dice.chance(15) ? "any" : type)).join(", ")} = ${call}`,
      () => `Log(${call})`,
      () => this.headed(() => this.definition(results, call), (init, log) => `if ${init}; ${this.fill("{bool}", 1)} ${this.block(depth, log)}`),
      () => (results.length > 1 ? `Log(${call})` : `Log(${this.exact(this.type(), 2)}, ${call}, ${this.exact(this.type(), 2)})`),
    ]; // prettier-ignore
    return this.dice.pick(forms)();
  }
}

/** Random programs: marked functions, and a caller that logs what they do. */
import { Dice } from "./expressions.ts";
import { Statements } from "./statements.ts";
import { WORLD } from "./world.ts";

const PAIRS = [["int", "string"], ["int", "error"], ["any", "any"], ["*Node", "bool"]]; // prettier-ignore

function bodyOf(writer, dice) {
  const { results } = writer;
  if (results.join() === "int,error" && !writer.hasNamedResults && dice.chance(60)) {
    const [n, err] = [writer.declare("int", { isUsed: true }), writer.declare("error", { isUsed: true })];
    const guard = `if ${err} != nil {\nreturn ${writer.assignable("int", 1)}, ${err}\n}`;
    const rest = writer.list(0, 2, 1, false);
    return `${n}, ${err} := Attempt(${++writer.ticks})\n${guard}\n${rest}\nreturn ${n}, ${dice.pick([err, "nil"])}`;
  }
  const hasResults = results.length > 0;
  return dice.chance(35)
    ? writer.list(hasResults ? 0 : 1, hasResults ? 0 : 1, 0, hasResults)
    : writer.list(1, 3, 2, hasResults);
}

function markedFunction(name, dice) {
  const writer = new Statements(dice);
  const receiver = dice.chance(25) && dice.pick(["Node", "*Node"]);
  const typeArg = !receiver && dice.chance(15) && dice.pick(["int", "uint8", "float64"]);
  writer.hasTypeParam = Boolean(typeArg);
  const params = dice.chance(8) ? dice.pick(PAIRS) : dice.several(0, 3, () => writer.type());
  const variadic = dice.chance(12);
  const results = dice.chance(20)
    ? []
    : dice.chance(20)
      ? dice.pick(PAIRS)
      : [params[0] && dice.chance(25) ? params[0] : writer.type()];
  writer.results = results;
  writer.hasNamedResults = results.length > 0 && dice.chance(20);

  return writer.scoped(() => {
    const field = (type) => `${writer.declare(type, { isUsed: true })} ${type}`;
    const head = receiver ? `(${field(receiver)}) ${name}` : `${name}${typeArg ? "[T Number]" : ""}`;
    const inputs = [...params.map(field), ...(variadic ? [field("[]int").replace("[]", "...")] : [])];
    const outputs = writer.hasNamedResults ? results.map(field) : results;
    const body = bodyOf(writer, dice);
    const text = `//go:fix inline\nfunc ${head}(${inputs.join(", ")}) (${outputs.join(", ")}) {\n${body}\n}\n`;
    return {
      name,
      receiver,
      typeArg,
      params,
      variadic,
      results: results.map((type) => (type === "T" ? typeArg : type)),
      text,
    };
  });
}

function callerOf(seed, callees, dice) {
  const writer = new Statements(dice);
  writer.callees = callees;
  writer.results = callees[0].results.map((type) => (dice.chance(20) ? "any" : type));
  const body = writer.scoped(() => {
    const starts = { int: "2", Node: "Node{A: 6, Next: GP}", "*Node": "&Node{B: 8, Next: GP}", string: '"local"' };
    const locals = Object.entries(starts).map(([type, value]) => `${writer.declare(type)} := ${value}`);
    const first = writer.calling(callees[0], 1);
    const rest = dice.several(0, 2, () => writer.statement(1));
    for (const variable of writer.scopes.at(-1).values()) variable.isUsed &&= dice.chance(30);
    return [...locals, first, ...rest, writer.list(0, 0, 0, true)].join("\n");
  });
  const run = writer.results.length > 0 ? `Log(caller${seed}())` : `caller${seed}()`;
  return `func caller${seed}() (${writer.results.join(", ")}) {\n${body}\n}\n\nfunc Program${seed}() { ${run} }\n`;
}

/** The text of one program. Its marked functions are named `Marked<seed>_<n>`. */
export function program(seed) {
  const dice = new Dice(seed);
  const callees = dice.several(1, 2, (i) => markedFunction(`Marked${seed}_${i}`, dice));
  return { callees: callees.map(({ text }) => text).join("\n"), caller: callerOf(seed, callees, dice) };
}

const PROGRAMS_IN_FILE = 25;

/** A module that runs the programs of these seeds, one line of output each. Every other file of callers is in main. */
export function moduleOf(firstSeed, count) {
  const files = { "go.mod": "module example.com/m\n\ngo 1.26\n", "lib/world.go": WORLD };
  const seeds = Array.from({ length: count }, (_, i) => firstSeed + i);
  const imported = 'package main\n\nimport . "example.com/m/lib"\n\n';
  for (let i = 0; i * PROGRAMS_IN_FILE < count; i++) {
    const programs = seeds.slice(i * PROGRAMS_IN_FILE, (i + 1) * PROGRAMS_IN_FILE).map(program);
    const callers = programs.map(({ caller }) => caller).join("\n");
    files[`lib/marked${i}.go`] = `package lib\n\n${programs.map(({ callees }) => callees).join("\n")}`;
    if (i % 2) files[`lib/callers${i}.go`] = `package lib\n\n${callers}`;
    else files[`callers${i}.go`] = imported + callers;
  }
  files["main.go"] = `${imported}func main() {\n${seeds.map((seed) => `\tRun(${seed}, Program${seed})\n`).join("")}}\n`;
  return files;
}

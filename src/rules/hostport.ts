/**
 * net.Dial("tcp", fmt.Sprintf("%s:%d", host, 80))  →  net.Dial("tcp", net.JoinHostPort(host, "80"))
 */
import { mentionsOf, originsOf } from "../analysis/origins.ts";
import { asCallTo, asMethodCall, constantInt, constantString, variableOf } from "../analysis/referents.ts";
import { printsItself } from "../analysis/struct-form.ts";
import { type Piece, predeclared, std } from "../edit/code.ts";
import { go } from "../edit/template.ts";
import type { CallExpr, Expr } from "../syntax/ast.ts";
import { withParens } from "../syntax/walk.ts";
import { STRING } from "../types/basic.ts";
import type { Info } from "../types/info.ts";
import { isString, isTypeParam, unalias } from "../types/predicates.ts";
import type { Pass } from "./pass.ts";
import type { Rule, Trigger } from "./rule.ts";
import { asBinding } from "./shapes/binding.ts";

const FORMAT = /["`]%s:%[ds]["`]/;
const COMPUTED_FORMAT = /Sprintf\(\s*(?:\w|"%s:?"\s*\+)/;

export const hostport: Rule = {
  name: "hostport",
  summary: "build a dialled address with net.JoinHostPort",
  description:
    'It takes the formats "%s:%d" and "%s:%s" where the result goes to `net.Dial`, `DialTimeout` or a `Dialer`, ' +
    "directly or through a variable. The address changes only for a host that holds a colon, which gets the brackets " +
    "that IPv6 needs. A host that is seen to have them already is left.",
  before: 'conn, err := net.Dial("tcp", fmt.Sprintf("%s:%d", host, 80))',
  after: 'conn, err := net.Dial("tcp", net.JoinHostPort(host, "80"))',
  triggers: triggersOf,
  visit: {
    CallExpr(call, pass) {
      const { info } = pass;
      const [format, host, port, ...more] = call.args;
      if (!host || !port || more.length > 0 || (format?.kind === "BasicLit" && !FORMAT.test(format.text))) return;
      const verb =
        asCallTo(call, info, "fmt", "Sprintf") && /^%s:%([ds])$/.exec(constantString(format, info) ?? "")?.[1];
      if (!verb) return;
      const networks = networksDialledWith(call, pass);
      if (networks.length === 0) return;

      const network = networks.find((name) => name !== undefined && !/^(tcp|udp)/.test(name));
      if (network !== undefined) return pass.decline(call, `an address on the network "${network}" has no port`);
      if (originsOf(host, pass).some(({ expr, context }) => /[[:]/.test(constantString(expr, context.info) ?? ""))) {
        return pass.decline(call, "the host may hold brackets or a colon, and JoinHostPort would add brackets");
      }
      const [hostText, portText] = [
        plainString(host, info),
        verb === "d" ? decimal(port, info) : plainString(port, info),
      ];
      if (!hostText || !portText) return pass.decline(call, `the ${hostText ? "port" : "host"} is not a plain string`);
      pass.replace(call, go`${std("net", "JoinHostPort")}(${hostText}, ${portText})`);
    },
  },
};

/** A file that dials may take its format from a constant that is declared anywhere. */
function triggersOf({ file, surroundings }: Pass): Trigger[] {
  const { text, header } = file;
  if (header.imports.some(({ path }) => path === "net") && text.includes("Dial")) return [FORMAT, COMPUTED_FORMAT];
  return text.includes("%s:%") && surroundings.siblingsOf(file).some(({ text }) => text.includes("Dial"))
    ? [FORMAT]
    : [];
}

/** For each dial that gets this address, its network, if that is constant. */
function networksDialledWith(address: CallExpr, pass: Pass): (string | undefined)[] {
  const variable = variableOf(asBinding(address)?.target, pass.info);
  if (!variable) return networkOfDial(withParens(address), pass.info);
  return mentionsOf(variable, pass).flatMap(({ ident, context }) => networkOfDial(withParens(ident), context.info));
}

function networkOfDial(address: Expr, info: Info): (string | undefined)[] {
  const call = address.parent;
  if (call.kind !== "CallExpr") return [];
  const index = call.args.indexOf(address);
  const isDial =
    index === 1
      ? (asCallTo(call, info, "net", "Dial", "DialTimeout") ?? asMethodCall(call, info, "net", "Dialer", "Dial"))
      : index === 2 && asMethodCall(call, info, "net", "Dialer", "DialContext");
  return isDial ? [constantString(call.args[index - 1], info)] : [];
}

/** The operand as a string, if that is what %s prints for it. */
function plainString(operand: Expr, info: Info): Piece | undefined {
  const type = info.typeOf(operand);
  if (unalias(type) === STRING) return operand;
  return isString(type) && !isTypeParam(type) && !printsItself(type, info)
    ? go`${predeclared("string")}(${operand})`
    : undefined;
}

function decimal(port: Expr, info: Info): Piece {
  const value = port.kind === "BasicLit" && port.literal === "int" ? constantInt(port, info) : undefined;
  return value === undefined ? go`${std("fmt", "Sprintf")}("%d", ${port})` : `"${value}"`;
}

/** Every rule. Where two propose fixes for the same text, the earlier one goes first. */
import { any } from "./any.ts";
import { atomictypes } from "./atomictypes.ts";
import { buildtag } from "./buildtag.ts";
import { embedlit } from "./embedlit.ts";
import { errorsastype } from "./errorsastype.ts";
import { fmtappendf } from "./fmtappendf.ts";
import { fmtfprintf } from "./fmtfprintf.ts";
import { hostport } from "./hostport.ts";
import { importcomment } from "./importcomment.ts";
import { iodiscard } from "./iodiscard.ts";
import { newexpr } from "./newexpr.ts";
import { omitzero } from "./omitzero.ts";
import { plusbuild } from "./plusbuild.ts";
import { reflecttypeassert } from "./reflecttypeassert.ts";
import { reflecttypefor } from "./reflecttypefor.ts";
import type { Rule } from "./rule.ts";
import { stringsbuilder } from "./stringsbuilder.ts";
import { stringscut } from "./stringscut.ts";
import { stringscutprefix } from "./stringscutprefix.ts";
import { stringsreplaceall } from "./stringsreplaceall.ts";
import { testingcontext } from "./testingcontext.ts";
import { unsafefuncs } from "./unsafefuncs.ts";
import { waitgroupgo } from "./waitgroupgo.ts";

export const RULES: readonly Rule[] = [
  any,
  atomictypes,
  buildtag,
  embedlit,
  errorsastype,
  fmtfprintf,
  fmtappendf,
  hostport,
  importcomment,
  iodiscard,
  newexpr,
  omitzero,
  plusbuild,
  reflecttypeassert,
  reflecttypefor,
  stringsbuilder,
  stringscut,
  stringscutprefix,
  stringsreplaceall,
  testingcontext,
  unsafefuncs,
  waitgroupgo,
];

/** Every rule. Where two propose fixes for the same text, the earlier one goes first. */
import { any } from "./any.ts";
import { appendclipped } from "./appendclipped.ts";
import { atomictypes } from "./atomictypes.ts";
import { bloop } from "./bloop.ts";
import { buildtag } from "./buildtag.ts";
import { embedlit } from "./embedlit.ts";
import { errorsastype } from "./errorsastype.ts";
import { fmtappendf } from "./fmtappendf.ts";
import { fmtfprintf } from "./fmtfprintf.ts";
import { forvar } from "./forvar.ts";
import { hostport } from "./hostport.ts";
import { importcomment } from "./importcomment.ts";
import { inline } from "./inline.ts";
import { iodiscard } from "./iodiscard.ts";
import { mapsloop } from "./mapsloop.ts";
import { minmax } from "./minmax.ts";
import { newexpr } from "./newexpr.ts";
import { omitzero } from "./omitzero.ts";
import { plusbuild } from "./plusbuild.ts";
import { rangeint } from "./rangeint.ts";
import { reflecttypeassert } from "./reflecttypeassert.ts";
import { reflecttypefor } from "./reflecttypefor.ts";
import type { Rule } from "./rule.ts";
import { slicesbackward } from "./slicesbackward.ts";
import { slicesclip } from "./slicesclip.ts";
import { slicescontains } from "./slicescontains.ts";
import { slicesdelete } from "./slicesdelete.ts";
import { slicesequal } from "./slicesequal.ts";
import { slicesindex } from "./slicesindex.ts";
import { slicessort } from "./slicessort.ts";
import { stditerators } from "./stditerators.ts";
import { stringsbuilder } from "./stringsbuilder.ts";
import { stringscut } from "./stringscut.ts";
import { stringscutprefix } from "./stringscutprefix.ts";
import { stringsreplaceall } from "./stringsreplaceall.ts";
import { stringsseq } from "./stringsseq.ts";
import { testingcontext } from "./testingcontext.ts";
import { unsafefuncs } from "./unsafefuncs.ts";
import { waitgroupgo } from "./waitgroupgo.ts";

export const RULES: readonly Rule[] = [
  inline,
  any,
  appendclipped,
  atomictypes,
  bloop,
  buildtag,
  embedlit,
  errorsastype,
  fmtfprintf,
  fmtappendf,
  forvar,
  hostport,
  importcomment,
  iodiscard,
  mapsloop,
  minmax,
  newexpr,
  omitzero,
  plusbuild,
  reflecttypeassert,
  reflecttypefor,
  slicesbackward,
  slicesclip,
  slicescontains,
  slicesdelete,
  slicesequal,
  slicesindex,
  slicessort,
  stditerators,
  stringsbuilder,
  stringscut,
  stringscutprefix,
  stringsreplaceall,
  stringsseq,
  testingcontext,
  unsafefuncs,
  waitgroupgo,
  // After the rules that have a better form for some counting loops.
  rangeint,
];

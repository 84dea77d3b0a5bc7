import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { hashOf } from "../../src/cache/hash.ts";
import { locateCache } from "../../src/cache/location.ts";
import { Store } from "../../src/cache/store.ts";
import { withTree } from "../support/txtar.ts";

const [A, B] = [hashOf("a"), hashOf("b")];

function withStore(use, maxBytes = 1 << 20) {
  return withTree({}, (dir) => use(new Store({ dir, maxBytes }), (key) => path.join(dir, "entries", key), dir));
}

describe("a spoiled entry is a miss", () => {
  test.each([
    ["cut short", (a) => fs.truncateSync(a, fs.statSync(a).size - 1)],
    ["empty", (a) => fs.truncateSync(a)],
    ["altered", (a) => fs.writeFileSync(a, fs.readFileSync(a, "utf8").replace("one", "two"))],
    ["under another's name", (a, b) => fs.copyFileSync(b, a)],
  ])("%s", (_, spoil) =>
    withStore((store, fileOf) => {
      store.put(A, ["one"]);
      store.put(B, ["two"]);
      expect(store.get(A)).toEqual(["one"]);
      spoil(fileOf(A), fileOf(B));
      expect(store.get(A)).toBeUndefined();
    }),
  );
});

test("the entries that lay unused longest go when the cache passes its limit", () =>
  withStore((store, fileOf, dir) => {
    const keys = Array.from({ length: 40 }, (_, i) => hashOf(String(i)));
    for (const [i, key] of keys.entries()) {
      store.put(key, i);
      fs.utimesSync(fileOf(key), i, i);
    }
    store.get(keys[0]);
    store.trim();
    expect(fs.readdirSync(path.join(dir, "entries")).sort()).toEqual([keys[0], ...keys.slice(-13)].sort());
  }, 16 * 4096));

test("clearing leaves what the store did not write", () =>
  withStore((store, fileOf, dir) => {
    store.put(A, 1);
    store.trim();
    fs.writeFileSync(fileOf("notes.txt"), "");
    store.clear();
    expect(fs.readdirSync(dir, { recursive: true })).toEqual(["entries", path.join("entries", "notes.txt")]);
  }));

test.each([
  [{ TSGOFIX_CACHE: "/c", HOME: "/h" }, "linux", "/c"],
  [{ XDG_CACHE_HOME: "/x", HOME: "/h" }, "linux", "/x/tsgofix"],
  [{ HOME: "/h" }, "linux", "/h/.cache/tsgofix"],
  [{ HOME: "/h" }, "darwin", "/h/Library/Caches/tsgofix"],
  [{ LOCALAPPDATA: "/l" }, "win32", "/l/tsgofix"],
  [{}, "linux", undefined],
])("with %j on %s the cache is %s", (variables, platform, dir) => {
  expect(locateCache(variables, platform)?.dir).toBe(dir);
});

/** What cannot be done is reported with the next step, and costs no more than it must. */
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { expect, test } from "vitest";
import { describeWithGo, TOOLCHAINS } from "../support/go.ts";
import { withTree } from "../support/txtar.ts";
import { fixed, GO_MOD, pending, read, tsgofix } from "./command.ts";

describeWithGo("a file that cannot be fixed", () => {
  const nested = `${pending("p")}\nvar X = ${"(".repeat(5000)}interface{}(1)${")".repeat(5000)}\n`;

  test.each([
    ["is read-only", pending("p"), (file) => fs.chmodSync(file, 0o444)],
    ["syntax error", `${pending("p")}\nfunc f() { x := := 1 }\n`],
    ["lines end in CR", pending("p").replaceAll("\n", "\r")],
    ["UTF-16", Buffer.from(`\uFEFF${pending("p")}`, "utf16le")],
    ["nests more than 200 levels deep", nested],
    ["larger than 64 MB", pending("p"), (file) => fs.truncateSync(file, 65 << 20)],
  ])("does not hold back the rest of its package: %s", (cause, text, meddle = () => {}) =>
    withTree({ ...GO_MOD, "a.go": pending("p", "A"), "b.go": text }, async (root) => {
      const file = path.join(root, "b.go");
      meddle(file);
      const before = fs.readFileSync(file);
      expect(await tsgofix(root, ["-w"])).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(`^b.go.*${cause}`),
      });
      expect([read(root, "a.go"), fs.readFileSync(file).equals(before)]).toEqual([fixed("p", "A"), true]);
    }),
  );

  test("holds back the files with which it shares a fix", () => {
    const files = {
      "a.go": "package p\n\nvar hits int32\n",
      "b.go": 'package p\n\nimport "sync/atomic"\n\nfunc Hit() { atomic.AddInt32(&hits, 1) }\n',
    };
    return withTree({ ...GO_MOD, ...files }, async (root) => {
      fs.chmodSync(path.join(root, "b.go"), 0o444);
      expect(await tsgofix(root, ["-w"])).toMatchObject({ status: 2 });
      expect(read(root, "a.go")).toBe(files["a.go"]);
    });
  });
});

describeWithGo("a missing module", () => {
  test.each([
    ["that no go.mod provides", ""],
    ["that only a dependency requires", "replace example.com/fresh => ./_fresh\n"],
  ])("%s gets its go get line, without --explain", (_, replacement) => {
    const files = {
      "go.mod": `module m\ngo 1.16\nrequire example.com/old v1.0.0\nreplace example.com/old => ./_old\n${replacement}`,
      "a.go": 'package p\n\nimport "example.com/old"\n\nvar N = old.Count()\n',
      "_old/go.mod": "module example.com/old\ngo 1.16\nrequire example.com/fresh v1.0.0\n",
      "_old/old.go":
        'package old\nimport "example.com/fresh"\n//go:fix inline\nfunc Count() int { return fresh.Len() }\n',
      "_fresh/go.mod": "module example.com/fresh\ngo 1.16\n",
      "_fresh/fresh.go": "package fresh\nfunc Len() int { return 1 }\n",
    };
    if (!replacement) files["_old/go.mod"] = "module example.com/old\ngo 1.16\n";
    return withTree(files, async (root) => {
      const stderr = expect.stringContaining("holds back 1 fix; run: go get example.com/fresh\n");
      expect(await tsgofix(root, [])).toMatchObject({ status: 0, stdout: "", stderr });
    });
  });

  test.each([[["-w"]], [["-w", "--verify"]], [["-w", "--deps=export"]]])("is not downloaded by %j", async (args) => {
    const sum = `h1:${"A".repeat(43)}=`;
    const files = {
      "go.mod": `${GO_MOD["go.mod"]}\ntoolchain go1.99.0\n\nrequire example.com/far v1.0.0\n`,
      "go.sum": `example.com/far v1.0.0 ${sum}\nexample.com/far v1.0.0/go.mod ${sum}\n`,
      "a.go":
        'package p\n\nimport (\n\t"sort"\n\n\t"example.com/far"\n)\n\nvar V interface{}\n\nfunc F(s []int) { far.Use(); sort.Ints(s) }\n',
    };
    const requests = [];
    const proxy = http.createServer((request, response) => {
      requests.push(request.url);
      response.writeHead(404).end();
    });
    await new Promise((resolve) => proxy.listen(0, "127.0.0.1", resolve));
    await withTree(files, async (root) => {
      const url = `http://127.0.0.1:${proxy.address().port}`;
      const env = { GOPROXY: url, GOSUMDB: "off", GOTOOLCHAIN: "auto" };
      const { status, stderr } = await tsgofix(root, args, { ...env, GOMODCACHE: path.join(root, ".modules") });
      expect([status, requests]).toEqual([2, []]);
      expect(stderr).toContain("example.com/far v1.0.0 is not downloaded; run: go mod download");
      expect([read(root, "a.go").includes("V any"), read(root, "go.mod")]).toEqual([true, files["go.mod"]]);
    }).finally(() => proxy.close());
  });
});

describeWithGo("a toolchain that is older than the module", () => {
  test("costs only the fixes that need its newer library", () => {
    const body = 'if i := strings.LastIndex(s, "/"); i >= 0 {\n\t\treturn s[:i]\n\t}\n\treturn s';
    const files = {
      "go.mod": "module m\n\ngo 1.27\n",
      "a.go": `package p\n\nimport "strings"\n\nfunc Dir(s string) string {\n\t${body}\n}\n`,
    };
    return withTree(files, async (root) => {
      const stdout = expect.stringContaining("strings.CutLast needs Go 1.27, but the toolchain is older");
      expect(await tsgofix(root, ["--explain"], { GOTOOLCHAIN: TOOLCHAINS["1.26"] })).toMatchObject({
        status: 0,
        stdout,
      });
    });
  });
});

describeWithGo("a fault", () => {
  test("is reported once with its places, spares the other packages, and makes the status 2", () => {
    // No input is known to cause a fault, so one is planted where the editor joins a file's new text.
    const script = `const { join } = Array.prototype;
      Array.prototype.join = function (separator) {
        if (separator === "" && this.includes("any") && String(this[0]).includes("Doomed")) throw new Error("planted");
        return join.call(this, separator);
      };`;
    const files = { "a/a.go": pending("a", "Doomed"), "b/b.go": pending("b", "Doomed"), "c/c.go": pending("c") };
    return withTree({ ...GO_MOD, ...files, "plant.cjs": script }, async (root) => {
      const { status, stderr } = await tsgofix(root, ["-w"], { NODE_OPTIONS: "--require ./plant.cjs" });
      expect(stderr).toMatch(/^tsgofix: internal fault at 2 places.*planted\n {2}a\/a.go:3:12\n {2}b\/b.go:3:12\n/);
      expect([status, read(root, "a/a.go"), read(root, "c/c.go")]).toEqual([2, files["a/a.go"], fixed("c")]);
    });
  });
});

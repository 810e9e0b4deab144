import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { browserConfig } from "../check/support.ts";
import { CHECKOUT, makeApp } from "../support/cli.ts";

const SCRIPT = `
local result = {}
local done, failure = pcall(function()
  vim.cmd("edit main.html")
  vim.api.nvim_buf_set_lines(0, 0, -1, false, { "<p>😀 {cuont} {count}</p>" })
  -- The limit only keeps a failing test from hanging.
  assert(vim.wait(300000, function() return #vim.diagnostic.get(0) > 0 end, 50), "no findings")
  local found = vim.diagnostic.get(0)[1]
  result.marked = vim.api.nvim_get_current_line():sub(found.col + 1, found.end_col)
  local function ask(method, more)
    local params = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, "utf-16"), more or {})
    return select(2, next(vim.lsp.buf_request_sync(0, method, params, 300000))).result
  end
  vim.fn.search("ount}")
  result.offers = vim.tbl_map(function(item) return item.label end, ask("textDocument/completion"))
  vim.lsp.util.apply_workspace_edit(ask("textDocument/rename", { newName = "clicks" }), "utf-16")
  vim.cmd("silent wall")
end)
result.failure = not done and failure or nil
vim.fn.writefile({ vim.fn.json_encode(result) }, "result.json")
vim.cmd("qall!")
`;

Deno.test("Neovim, set up as the manual says, gets findings and completion, and renames", async () => {
  const [, setUp] = /```lua\n([^]*?)```/.exec(Deno.readTextFileSync(join(CHECKOUT, "docs/editors.md")));
  using app = makeApp({
    "deno.json": browserConfig({ "antylar/cli": import.meta.resolve("../../cli.ts") }),
    "main.ts": `import { Component } from "antylar";
export class Main extends Component.with({ url: import.meta.url, bindings: { count: 0 } }) {}\n`,
    "main.html": "",
    "init.lua": setUp,
    "test.lua": SCRIPT,
  });
  const { stderr } = await new Deno.Command("nvim", {
    args: ["--headless", "-n", "-i", "NONE", "-u", "init.lua", "-c", "luafile test.lua"],
    cwd: app.root,
    env: { PATH: `${dirname(Deno.execPath())}:${Deno.env.get("PATH")}` },
    stdin: "null",
  }).output();
  const { failure, marked, offers } = JSON.parse(app.read("result.json"));
  assert.equal(failure, undefined, `${failure}\n${new TextDecoder().decode(stderr)}`);
  assert.equal(marked, "cuont");
  assert.ok(offers.includes("count_"));
  assert.equal(app.read("main.html"), "<p>😀 {cuont} {clicks}</p>\n");
  assert.match(app.read("main.ts"), /bindings: \{ clicks: 0 \}/);
});

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { CHECKOUT, makeApp } from "../support/cli.ts";
import { positionAt, startEditor } from "../support/editor.ts";
import { FILES } from "./app.ts";

// One server answers all the steps, since starting one takes longer than they do.
Deno.test("the language server", async (t) => {
  using app = makeApp(FILES);
  await using editor = await startEditor();
  const home = app.path("home.html"), card = app.path("user_card.ts");
  const step = (name, run) =>
    t.step(name, async () => {
      for (const file of ["home.html", "home.ts", "user_card.ts"]) editor.type(app.path(file), FILES[file]);
      await run();
      assert.deepEqual(editor.errors, []);
    });
  /** Types a text in which ‸ is the cursor. */
  const typeAt = (path, marked) => {
    editor.type(path, marked.replace("‸", ""));
    return { position: positionAt(marked, marked.indexOf("‸")) };
  };
  /** The place in a file's present text that ‸ marks in a part of it. */
  const at = (path, part) => {
    const start = editor.textOf(path).indexOf(part.replace("‸", ""));
    assert.ok(start >= 0, part);
    return { position: positionAt(editor.textOf(path), start + part.indexOf("‸")) };
  };
  const offered = async (marked, path = home) => await editor.ask("completion", path, typeAt(path, marked)) ?? [];
  const labels = async (marked, path) => (await offered(marked, path)).map(({ label }) => label);
  const marks = (path, found) => found.map(({ range }) => editor.textAt(path, range));
  const renamed = async (path, part, newName) =>
    Object.fromEntries(
      Object.entries(editor.applied(await editor.ask("rename", path, { ...at(path, part), newName })))
        .map(([file, text]) => [file.slice(app.root.length + 1), text]),
    );

  await step("reports findings in unsaved text with their ranges, after emoji and with CRLF", async () => {
    assert.deepEqual(await editor.findings(home), []);
    editor.type(
      home,
      `<input #box>😀\r\n👩‍👩‍👧 {cuont} {users[0].nmae}\r\n<user-card [user]="users.at(0)?.age"/> <no-such/>\r\n<a routerLink="/gone"></a>`,
    );
    const found = await editor.findings(home);
    assert.deepEqual(marks(home, found), ["cuont", "nmae", "users.at(0)?.age", "<no-such", "/gone"]);
    assert.deepEqual(found.map(({ severity }) => severity), [1, 1, 1, 1, 2]);
    editor.type(card, FILES["user_card.ts"].replace("?.name", "?.nmae").replaceAll("\n", "\r\n"));
    assert.deepEqual(marks(card, await editor.findings(card)), ["nmae"]);
  });

  await step("completes each kind of name, in text that is half typed", async () => {
    const cases = [
      [
        "{‸}",
        "count count_ users add step theme route Math",
        "render loading loaded toJSON #secret secret constructor",
      ],
      ["<p>{user.‸}</p>", "name age", "count"],
      ["<p>{user?.na‸</p><b>{count}</b>", "name age", "count"],
      ['<p [title]="user.‸></p><a href="x">y</a>', "name", "count"],
      ["{user.‸", "name", "count"],
      ["{user_.‸}", "name name_ value map", ""],
      ["{route.‸}", "query searchParams", ""],
      ["{this.‸}", "count step", "Math render"],
      ['<p *_for="one of users">{users.} {‸}</p>', "one $index count", ""],
      ['<p [title]="one.‸" *_for="one of users"></p>', "name", ""],
      ['<p (click)="count = count ? Math.max(1, $event.‸', "clientX", "key"],
      ["{users.map(each => `${each.‸", "age", ""],
      [`<p *_if="pet.kind === 'cat'">{pet.‸}</p>`, "lives", "tricks"],
      ['<p *_style="user.‸">', "name", ""],
      ["{box.‸} <input #box>", "value focus", ""],
      ["{refs.‸} <input #box>", "box", ""],
      ["{count | ‸}", "initials upper async", "count"],
      ["<‸", "user-card div router-outlet", "news-box"],
      ["<ul><li></li></‸", "ul", "li"],
      ["<user-card [‸]>", "[user] [(count)] [title] [routerLink]", "[picked] [count_] [render] [refs]"],
      ['<user-card [user]="user" ‸></user-card>', "count [count] (picked) *_if", "[user]"],
      ["<user-card (‸", "(picked) (click)", "(count_)"],
      ["<input (keydown.‸)>", "enter prevent", ""],
      ["<p [style.‸]>", "[style.font-size]", "[title]"],
      ["<p *‸>", "*_if *_for *_fmtvalue *tooltip", ""],
      ['<user-card><p slot="‸"></p></user-card>', "footer", ""],
      ['<a routerLink="/‸">', "/home /users/:id", "/users"],
      [`<a [routerLink]="['/‸']">`, "/home", ""],
      ['<form *_form="form"><input name="‸"></form>', "mail address", "city"],
      ['<form *_form="form"><input name="address.‸', "city", "mail"],
    ];
    const wrong = [];
    for (const [text, present, absent] of cases) {
      const found = await labels(text);
      for (const label of present.split(" ")) if (!found.includes(label)) wrong.push(`${text} lacks ${label}`);
      for (const label of found) {
        if (absent.split(" ").includes(label) || /\u1401|^__/.test(label)) wrong.push(`${text} has ${label}`);
      }
    }
    assert.deepEqual(wrong, []);
    for (
      const text of ["count ‸", "<!-- {‸} -->", "<p *_raw>{‸}</p>", '<p title="‸">', "{'‸'}", "{count:‸}", "{count}‸"]
    ) {
      assert.deepEqual(await labels(text), [], text);
    }
    const item = (await offered("😀\r\n😀{user.n‸am}")).find(({ label }) => label === "name");
    assert.equal(editor.textAt(home, item.textEdit.range), "nam");
    const { detail, documentation } = await editor.resolve(item);
    assert.deepEqual([detail, documentation.value], ["string", "What others call them."]);
  });

  await step("completes in an inline template, and knows code that is not saved", async () => {
    assert.deepEqual(await labels(FILES["user_card.ts"].replace("?.name", "?.‸"), card), ["name", "age"]);
    assert.deepEqual(await labels(FILES["user_card.ts"].replace("picked", "‸picked"), card), []);
    editor.type(app.path("home.ts"), FILES["home.ts"].replace("private step", "fresh = 1; private step"));
    assert.ok((await labels("{‸}")).includes("fresh"));
    editor.type(app.path("home.ts"), FILES["home.ts"].replace("private step", "private step = ("));
    assert.ok((await labels("{user.‸}")).includes("name"));
  });

  await step("shows types and JSDoc, and goes to definitions", async () => {
    const cases = [
      ["{co‸unt}", /count: number[^]*How often it was clicked/, "home.ts", "count"],
      ["{co‸unt_", /count_: Binding<number>[^]*How often/, "home.ts", "count"],
      ["one.na‸me", /name: string[^]*What others call them/, "types.ts", "name"],
      ["user_.na‸me_", /name_: .*string[^]*What others call them/, "types.ts", "name"],
      ['"o‸ne"', /one: User/, "home.html", "one"],
      ["=> ‸n", /n: number/, "home.html", "n"],
      ["b‸ox.focus", /box: .*HTMLInputElement/, "home.html", "box"],
      ["| init‸ials", /\(name: string\) => string[^]*The first letters/, "main.ts", "initials"],
      ["<user-‸card", /class UserCard[^]*Shows one user/, "user_card.ts", "UserCard"],
      ["[us‸er]", /user: User \| null/, "user_card.ts", "user"],
      ["(pic‸ked)", /Subject<User>/, "user_card.ts", "picked"],
      ["address.ci‸ty", /FormControl<string>/, "home.ts", "city"],
      ["*_f‸or", /Repeats the element/],
      ["*_fo‸rm", /\w/],
    ];
    for (const [part, hover, file, word] of cases) {
      assert.match((await editor.ask("hover", home, at(home, part)))?.contents.value ?? "", hover, part);
      const found = (await editor.ask("definition", home, at(home, part)))
        .map(({ uri, range }) => [fileURLToPath(uri), editor.textAt(fileURLToPath(uri), range)]);
      assert.deepEqual(found, file ? [[app.path(file), word]] : [], part);
    }
    assert.equal(editor.textAt(card, (await editor.ask("hover", card, at(card, "?.na‸me"))).range), "name");
  });

  await step("finds references and renames across code and templates, with name_", async () => {
    const clicks = {
      "home.ts": FILES["home.ts"].replace("count: 0", "clicks: 0").replace("{ count }", "{ clicks: count }")
        .replaceAll("this.count", "this.clicks"),
      "home.html": FILES["home.html"].replaceAll("{count", "{clicks").replace('"count"', '"clicks"')
        .replace("{ count }", "{ count: clicks }"),
    };
    assert.deepEqual(await renamed(home, "{co‸unt}", "clicks"), clicks);
    assert.deepEqual(await renamed(home, "{co‸unt_", "clicks_"), clicks);
    assert.deepEqual(await renamed(app.path("home.ts"), "co‸unt: 0", "clicks"), clicks);
    const references = await editor.ask("references", home, {
      ...at(home, "{co‸unt}"),
      context: { includeDeclaration: false },
    });
    assert.equal(references.length, 7);
    assert.deepEqual(await renamed(home, "one.na‸me", "alias"), {
      "types.ts": FILES["types.ts"].replace("name:", "alias:"),
      "home.html": FILES["home.html"].replaceAll(".name", ".alias"),
      "user_card.ts": FILES["user_card.ts"].replace("?.name", "?.alias"),
    });
    assert.deepEqual(await renamed(home, "[us‸er]", "person"), {
      "home.html": FILES["home.html"].replace("[user]", "[person]"),
      "user_card.ts": FILES["user_card.ts"].replace(/(?<=\{ ?|")user\b/g, "person"),
    });
    const everywhere = (files, from, to) =>
      Object.fromEntries(files.map((file) => [file, FILES[file].replace(from, to)]));
    assert.deepEqual(
      await renamed(home, "{th‸eme}", "skin"),
      everywhere(["main.ts", "home.ts", "home.html"], "theme", "skin"),
    );
    assert.deepEqual(await renamed(home, "#b‸ox", "field"), everywhere(["home.ts", "home.html"], /box/g, "field"));
    assert.deepEqual(
      await renamed(home, "address.ci‸ty", "town"),
      everywhere(["home.ts", "home.html"], "city", "town"),
    );
    assert.deepEqual(await renamed(home, "{o‸ne.", "each"), everywhere(["home.html"], /\bone\b/g, "each"));
    assert.match(
      (await renamed(home, "| init‸ials", "short"))["main.ts"],
      /function initials[^]*\{ short: initials \}/,
    );
    await assert.rejects(editor.ask("prepareRename", home, at(home, "box.fo‸cus")), /declared by a library/);
    await assert.rejects(renamed(home, "{co‸unt}", "a b"), /is no name/);
    editor.type(home, `${FILES["home.html"]}{count +}`);
    await assert.rejects(renamed(home, "{co‸unt}", "clicks"), /First mend the mistake at .*home\.html:4/);
    assert.equal(await editor.ask("prepareRename", app.path("home.ts"), at(app.path("home.ts"), "st‸ep =")), null);
  });

  await step("mends a misspelt name, and a tag that is missing from uses", async () => {
    const fixes = async (text) => {
      editor.type(home, `<input #box>${text}`);
      const diagnostics = await editor.findings(home);
      const actions = await editor.ask("codeAction", home, { range: diagnostics[0].range, context: { diagnostics } });
      return actions.map(({ edit }) => editor.applied(edit));
    };
    for (
      const [wrong, right] of [
        ["{cuont}", "{count}"],
        ["{user?.nmae}", "{user?.name}"],
        ["{theme | intials}", "{theme | initials}"],
        ['<user-crad [user]="user"></user-crad>', '<user-card [user]="user"></user-card>'],
        ['<p *_iff="user"></p>', '<p *_if="user"></p>'],
        ['<a routerLink="/hmoe"></a>', '<a routerLink="/home"></a>'],
      ]
    ) assert.deepEqual(await fixes(wrong), [{ [home]: `<input #box>${right}` }]);
    const added = FILES["home.ts"].replace("[UserCard]", "[UserCard, NewsBox]")
      .replace("export", 'import { NewsBox } from "./parts/news_box.ts";\nexport');
    assert.deepEqual(await fixes("<news-box/>"), [{ [app.path("home.ts")]: added }]);
    editor.type(app.path("home.ts"), added);
    await editor.findings(home, (found) => found.length === 0);
  });

  await step("colours expressions, in files and inline", async () => {
    const tokens = async (path) => {
      const { data } = await editor.ask("semanticTokens/full", path), found = [];
      const types = ["property", "method", "variable", "function", "keyword", "string", "number", "operator", "event"];
      for (let index = 0, line = 0, character = 0; index < data.length; index += 5) {
        character = data[index + 1] + (data[index] ? 0 : character);
        line += data[index];
        const text = editor.textAt(path, {
          start: { line, character },
          end: { line, character: character + data[index + 2] },
        });
        if (types[data[index + 3]] !== "operator") found.push(`${text} ${types[data[index + 3]]}`);
      }
      return found.join(", ");
    };
    editor.type(home, `😀<p *_for="u of users" (click)="add('a', 1)">\r\n{u.name | upper} {user.</p>`);
    assert.equal(
      await tokens(home),
      "*_for keyword, u variable, of keyword, users property, (click) event, add method, 'a' string, 1 number, " +
        "{ keyword, u variable, name property, upper function, } keyword, { keyword, user property",
    );
    assert.equal(
      await tokens(card),
      "{ keyword, user property, name property, } keyword, { keyword, count property, } keyword",
    );
  });

  await step(
    "follows files that are changed, added, renamed and deleted, and serves one that nothing imports",
    async () => {
      const code = app.path("home.ts"),
        says = (pattern) => (found) => found.some(({ message }) => pattern.test(message));
      const news = app.path("parts/news_box.html");
      assert.ok((await labels("{‸}", news)).includes("headline"));
      editor.close(news);
      app.write({ "types.ts": FILES["types.ts"].replace("name:", "alias:") });
      await editor.findings(home, says(/'name' does not exist/));
      app.write({ "types.ts": FILES["types.ts"] });
      editor.close(card);
      Deno.renameSync(card, app.path("card.ts"));
      await editor.findings(code, says(/Cannot find "\.\/user_card\.ts"/));
      editor.type(code, FILES["home.ts"].replace("user_card", "card"));
      await editor.findings(code, (found) => found.length === 0);
      assert.ok((await labels("<user-card [‸")).includes("[user]"));
      app.write({ "card.ts": null });
      await editor.findings(code, says(/Cannot find "\.\/card\.ts"/));
      app.write({
        "card.ts": FILES["user_card.ts"].replace("count: 0", "count: 0, added: 0"),
        "user_card.ts": FILES["user_card.ts"],
      });
      await editor.findings(code, (found) => found.length === 0);
      assert.ok((await labels("<user-card [‸")).includes("[added]"));
    },
  );

  await step("keeps a second app apart, and answers for every prefix of a template of it", async () => {
    const folder = join(CHECKOUT, "examples/tour_of_pyroes");
    const [path] = readdirSync(folder, { recursive: true }).filter((name) => /(?<!index)\.html$/.test(name))
      .map((name) => join(folder, name)).sort((a, b) => Deno.statSync(a).size - Deno.statSync(b).size);
    const text = editor.textOf(path);
    editor.type(path);
    assert.deepEqual(await editor.findings(path), []);
    for (let length = 0; length <= text.length; length++) {
      const position = typeAt(path, `${text.slice(0, length)}‸`);
      await Promise.all([editor.ask("completion", path, position), editor.ask("semanticTokens/full", path)]);
    }
    assert.equal((await labels("{‸}", path)).includes("pet"), false);
    assert.equal((await labels("{‸}")).includes("pet"), true);
  });
});

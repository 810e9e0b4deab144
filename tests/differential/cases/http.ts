import type { Cases } from "../forms.ts";

const SERVE = `Http.serve([{ id: 1, name: "Ada" }]`;
const read = () => globalThis.result;

export default {
  "plain requests": {
    main: `${SERVE});
      const http = new Http({ url: "api" });
      await http.post({ data: { name: "Bo", tags: new Set([1]) } }).toPromise();
      const failure = (request) => request.toPromise().catch((error) => error.status ?? error.name);
      globalThis.result = [
        await http.get({ data: { name: "b" }, mode: "json" }).toPromise(),
        await failure(http.get(9)),
        await failure(http.post({ data: new ReadableStream() })),
      ];`,
    read,
    want: [[{ id: 2, name: "Bo", tags: [1] }], 404, "TypeError"],
  },
  "XML, with a mode that comes from data": {
    main: `const mode = location.hash.slice(1);
      globalThis.result = (await new Http().get("/feed.txt", { mode }).toPromise()).documentElement.textContent;`,
    files: { "public/feed.txt": "<a>news</a>" },
    path: "/#xml",
    read,
    want: "news",
  },
  "every option": {
    main: `${SERVE}, { delay: 1 });
      const seen = [], rename = (request, next) => next({ ...request, body: '{"name":"Cy"}' });
      const http = new Http({ url: "api", fullresp: true, interceptors: rename });
      const made = await http.post({ data: {}, progress: (step) => seen.push(step.direction) }).toPromise();
      globalThis.result = [made.body, made.headers.get("location"), seen, (await http.put(9).toPromise()).status];`,
    read,
    want: ['{"id":2,"name":"Cy"}', "/api/2", ["download"], 404],
  },
} satisfies Cases;

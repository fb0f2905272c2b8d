// An Express application with thirty routes, and requests for it.
// @ts-nocheck: Express is there only when the benchmark runs.
exports.makeApp = (express, ...middleware) => {
  const app = express().use(...middleware, express.json(), express.urlencoded({ extended: true }));
  for (let route = 0; route < 30; route++) {
    app.all(`/r${route}/:id(\\d+)/:name?`, (request, response) =>
      response
        .cookie('k', `v${route}`)
        .json([request.params, request.query, request.body, request.accepts(['html', 'json'])]),
    );
  }
  return app;
};

/** One in eleven has no route. */
exports.requestOf = (index) => ({
  path: `/r${index % 33}/${index}/caf%C3%A9?a[b]=${index}&c=d+e`,
  headers: { accept: 'text/html;q=0.8, application/json', 'content-type': 'application/json; charset=utf-8' },
  body: JSON.stringify({ index }),
});

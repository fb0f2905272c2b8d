// An Express server, and a client that prints its answers.
// @ts-nocheck: Express is there only when the benchmark runs.
const { once } = require('node:events');
const http = require('node:http');
const { text } = require('node:stream/consumers');
const { makeApp, requestOf } = require('./express-app.cjs');

const server = makeApp(require('express')).listen(0, '127.0.0.1', async () => {
  const target = { agent: new http.Agent({ keepAlive: true }), host: '127.0.0.1', port: server.address().port };
  for (let index = 0; index < 600; index++) {
    const { body, ...options } = requestOf(index);
    const [response] = await once(http.request({ ...target, ...options, method: 'POST' }).end(body), 'response');
    console.log(response.statusCode, response.headers.etag, response.headers['set-cookie'], await text(response));
  }
  target.agent.destroy();
  server.close();
});

import express from 'express';
import { JsonError, parse, stringify } from 'jsonwright';

export const app = express();

// The bytes, not express.json(): that would round the numbers before we see them.
app.use(express.raw({ type: 'application/json' }));

app.post('/orders', (request, response) => {
  const order = parse(request.body);
  response.type('json').send(stringify({ received: order }));
});

app.use((error, _request, response, next) => {
  if (!(error instanceof JsonError && error instanceof SyntaxError)) return next(error);
  response.status(400).json({ error: error.message, path: error.path });
});

import { parse, stringify } from 'jsonwright';

export async function post(url, value) {
  const headers = { 'content-type': 'application/json' };
  const response = await fetch(url, { method: 'POST', headers, body: stringify(value) });
  if (!response.ok) throw new Error(`${response.status}: ${await response.text()}`);
  // Not response.json(), which rounds.
  return parse(await response.text());
}

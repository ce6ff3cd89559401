// One request to the server's JSON API.

export class Refusal extends Error {
  constructor(status, body) {
    super(body.error ?? `The server answered ${status}. Try again later.`);
    this.status = status;
    this.body = body;
  }
}

export async function request(method, path, body, csrf = 'none') {
  let response;
  try {
    response = await fetch(`api/${path}`, {
      method,
      headers: {'Content-Type': 'application/json', 'X-CSRF-Token': csrf},
      body: body && JSON.stringify(body),
    });
  } catch {
    throw new Error('The server cannot be reached. Your text is still here.');
  }
  // A proxy's error page is not JSON.
  const answer = await response.json().catch(() => null);
  if (!response.ok || !answer) throw new Refusal(response.status, answer ?? {});
  return answer;
}

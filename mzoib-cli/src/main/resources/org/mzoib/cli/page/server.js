// Talks to mzoib. A failure is thrown as the server sent it: {status, error: {code, parts, row, column, setting}}.

export const refusal = text => ({status: 'refused', error: {parts: [text]}});

export async function ask(method, path, body) {
  let answer;
  try {
    answer = await (await fetch(path, {method, body, keepalive: method === 'DELETE'})).json();
  } catch {
    throw refusal('mzoib does not answer. If its window was closed, start it again.');
  }
  if (answer.error) throw answer;
  return answer;
}

/** Follows an analysis to its end. The server holds each answer for a moment, or until that end. */
export async function follow(run, onProgress) {
  for (;;) {
    const state = await ask('GET', `runs/${run}`);
    if (state.status !== 'running') return state;
    onProgress(state);
  }
}

/** Its answer does not matter: a run that is gone has stopped. */
export const stop = run => ask('DELETE', `runs/${run}`).catch(() => {});

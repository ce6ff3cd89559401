// Logging in, and requests that wait for a new login when the session has ended.
import {$, guarded} from './dom.js';
import {request} from './http.js';

let session;
let asking;

function askForLogin() {
  const dialog = $('login');
  if (session) {
    // The open files are this user's, so nobody else may carry on with them.
    Object.assign($('user'), {value: session.user, readOnly: true});
    $('login-note').textContent = 'Your session has ended. Log in to carry on: nothing you typed is lost.';
  }
  dialog.showModal();
  $(session ? 'password' : 'user').focus();
  dialog.oncancel = event => event.preventDefault();
  dialog.onclose = () => dialog.showModal();
  return new Promise(resolve => {
    $('login-form').onsubmit = guarded(async () => {
      const password = $('password').value;
      $('password').value = '';
      session = await request('POST', 'login', {user: $('user').value.trim(), password});
      dialog.onclose = null;
      dialog.close();
      resolve();
    }, dialog);
  });
}

/** Takes up the browser's session, which another tab may have begun, or else asks for a login. */
async function renew() {
  const found = await request('GET', 'session').catch(failure => {
    if (failure.status !== 401) throw failure;
  });
  if (found && (!session || found.user === session.user)) session = found;
  else await askForLogin();
}

export async function logIn() {
  asking ??= renew().finally(() => { asking = undefined; });
  await asking;
  return session.user;
}

export const logOut = () => request('POST', 'logout', {}, session.csrf).catch(failure => {
  if (failure.status !== 401) throw failure;
});

export async function api(method, path, body) {
  try {
    return await request(method, path, body, session.csrf);
  } catch (failure) {
    if (failure.status !== 401 && failure.status !== 403) throw failure;
    await logIn();
    return request(method, path, body, session.csrf);
  }
}

export const query = (path, parameters) => `${path}?${new URLSearchParams(parameters)}`;

// Calls to the service. The key lasts as long as the browser tab.

export class Refusal extends Error {
  constructor(faults, code) {
    super(faults[0].detail);
    this.code = code;
    this.faults = faults;
  }
}

export function useKey(key) {
  if (!/^[!-~]*$/.test(key)) throw new Refusal([{ field: "Authorization", detail: "That is not a key." }]);
  sessionStorage.setItem("key", key);
}

export async function call(path, { query = {}, method = "GET", body, headers = {} } = {}) {
  const given = new URLSearchParams(Object.entries(query).filter(([, value]) => value !== "" && value != null));
  const key = sessionStorage.getItem("key");
  if (key) headers.Authorization = `Bearer ${key}`;
  let response;
  try {
    response = await fetch(`${path}?${given}`, { method, headers, body });
  } catch {
    throw new Refusal([{ detail: "The service does not answer." }]);
  }
  if (response.ok) return response;
  const problem = await response.json().catch(() => ({}));
  if (response.status === 401 && !key) throw new Refusal([{ field: "Authorization", detail: "Enter your key." }]);
  throw new Refusal(problem.errors ?? [{ detail: `The service answered ${response.status}.` }], problem.code);
}

export async function get(path, query) {
  return (await call(path, { query })).json();
}

// A netting set comes back as its summary, since it may hold thousands of trades.
export async function post(path, body, query) {
  const sent = body instanceof Blob ? body : JSON.stringify(body);
  return (await call(path, { query, method: "POST", body: sent, headers: { Prefer: "return=minimal" } })).json();
}

// A template tag for paths that hold names.
export function route(parts, ...names) {
  return String.raw(parts, ...names.map(encodeURIComponent));
}

export async function everything(path) {
  const items = [];
  let cursor = null;
  do {
    const page = await get(path, { limit: 1000, cursor });
    items.push(...page.items);
    cursor = page.next_cursor;
  } while (cursor);
  return items;
}

export async function byName(path) {
  return (await everything(path)).sort((a, b) => a.name.localeCompare(b.name));
}

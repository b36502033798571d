// What a reload finds. Where the browser allows no storage, the page works without remembering.

function attempt(use) {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

export const recall = name => attempt(storage => JSON.parse(storage.getItem(name))) ?? undefined;
export const keep = (name, value) => attempt(storage => storage.setItem(name, JSON.stringify(value ?? null)));
export const forget = () => attempt(storage => storage.clear());

import type { Entry } from "../core/entry.ts";
import type { EntryFacts, EntrySettings } from "../core/show/entry_details.ts";
import type { SettingsRequest } from "../core/show/settings_request.ts";

/** The server or the entries' disk cannot be reached, as opposed to a refusal. What was fetched earlier still holds. */
export class OutageError extends Error {}

const SERVICE_UNAVAILABLE = 503;

type Query = Readonly<Record<string, string | undefined>>;

/** A route's URL with a query. Absent values are left out. */
function routeUrl(route: string, query: Query = {}): string {
  const given = Object.entries(query).filter((pair): pair is [string, string] => pair[1] !== undefined);
  return `${route}?${new URLSearchParams(given)}`;
}

/** Fetches from our server. Throws with the server's reason if it refuses. */
export async function request(route: string, query?: Query, init?: RequestInit): Promise<Response> {
  const response = await fetch(routeUrl(route, query), init).catch(() => {
    throw new OutageError("the Compodeck server cannot be reached");
  });
  if (response.ok) return response;
  const { error } = await response.json();
  throw response.status === SERVICE_UNAVAILABLE ? new OutageError(error) : new Error(error);
}

export async function getJson<Answer>(route: string, query?: Query): Promise<Answer> {
  return await (await request(route, query)).json();
}

export async function postJson<Answer>(route: string, body: object = {}): Promise<Answer> {
  const init = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) };
  return await (await request(route, {}, init)).json();
}

/** The running order that a file is part of. */
export function fetchEntries(file: string | undefined): Promise<Entry[]> {
  return getJson("/internal/entries", { file });
}

export function fetchFacts(file: string): Promise<EntryFacts> {
  return getJson("/internal/entries/facts", { file });
}

export async function fetchBytes(file: string): Promise<Uint8Array> {
  return new Uint8Array(await (await request("/internal/entries/bytes", { file })).arrayBuffer());
}

/** An entry's settings, or the folder's. */
export function fetchSettings(file: string | undefined): Promise<EntrySettings> {
  return getJson("/internal/settings", { file });
}

/** Makes a change, and returns the settings after it. */
export function changeSettings(change: SettingsRequest): Promise<EntrySettings> {
  return postJson("/internal/settings", change);
}
